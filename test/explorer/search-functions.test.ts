import { expect, test } from "vitest";
import { searchFunctions } from "../../explorer/src/views/search-functions.ts";
import { functionReference } from "../../src/expr/registry.ts";

const found = (search: string) => searchFunctions(functionReference(), search).map(({ name }) => name);

test.each([
  ["SPLIT(", "split"],
  ["array contains", "array_contains"],
  ["size", "size"],
])("%s finds %s first", (search, name) => {
  expect(found(search)[0]).toBe(name);
});

test("descriptions are searched too, as plain text", () => {
  expect(found("regular expression")).toContain("split");
  expect(found("[.*")).toEqual([]);
});
