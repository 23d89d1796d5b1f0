import { expect, test } from "vitest";
import { VARIANT } from "../../src/types/data-type.ts";
import { fromJavaScript } from "../../src/types/from-json.ts";
import { toJsonText } from "../../src/types/to-json.ts";

test.each([
  [new Set([1, 2]), "[1,2]"],
  [Float64Array.of(0.5), "[0.5]"],
  [new Array(1), "[null]"],
  [new Map([[1, "a"]]), '{"1":"a"}'],
  [new Date(0), '"1970-01-01T00:00:00.000Z"'],
  [new URL("https://example.com/"), '"https://example.com/"'],
  [{ toJSON: 1 }, '{"toJSON":1}'],
])("the JavaScript value %o is data", (value, text) => {
  expect(toJsonText(fromJavaScript(value), VARIANT)).toBe(text);
});

test.each([
  [Promise.resolve(1), "A Promise is not data."],
  [/a/, "A RegExp is not data."],
  [new Date(Number.NaN), "An invalid Date is not data."],
])("%o is refused", (value, message) => {
  expect(() => fromJavaScript({ value })).toThrow(message);
});
