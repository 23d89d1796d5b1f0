import { expect, test } from "vitest";
import { tokenize } from "../../src/types/lexer.ts";

test.each([
  ["a && b", 'Unexpected character "&". Join conditions with AND or OR.'],
  ["a = $least", 'Unexpected character "$". Write a value from params as :name'],
  ["a = ‘x’", 'Unexpected character "‘". Use straight quotes.'],
  ["a#b", 'Unexpected character "#". Put an odd name in backticks.'],
])("%s is refused with what to write instead", (text, message) => {
  expect(() => tokenize(text)).toThrow(message);
});
