import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkConfig } from "../../src/config.ts";
import { LIMIT_NAMES, LIMITS, limitFlag } from "../../src/types/limits.ts";

const PAGE = readFileSync(new URL("../../docs/operations.md", import.meta.url), "utf8");

test("the table of limits is LIMITS", () => {
  const rows = LIMIT_NAMES.map((name) => {
    const { value, what } = LIMITS[name];
    return `| \`${name}\` | \`${limitFlag(name)}\` | ${value.toLocaleString("en-US")} | ${what} |`;
  });
  expect(PAGE.match(/^\| `max.*/gm)).toEqual(rows);
});

test("the example config is valid", () => {
  const config = JSON.parse(/```json\n(\{\n {2}"server".*?)```/s.exec(PAGE)[1]);
  expect(checkConfig(config)).toBe(config);
});
