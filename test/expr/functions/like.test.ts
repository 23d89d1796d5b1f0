import fc from "fast-check";
import { expect, it } from "vitest";
import { answer } from "../answer.ts";

const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });

it("matches LIKE patterns as the equivalent regular expression does", () => {
  const property = fc.property(textOf("a", "b", "😀"), textOf("a", "b", "😀", "_", "%", "%"), (text, pattern) => {
    const expected = new RegExp(`^${pattern.replaceAll("_", ".").replaceAll("%", ".*")}$`, "u").test(text);
    expect(answer(":text LIKE :pattern", { params: { text, pattern } })).toBe(`boolean: ${expected}`);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
