import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { select } from "../../scripts/differential/evaluate.ts";
import { Random } from "../../scripts/differential/random.ts";
import { randomItem } from "../../scripts/differential/random-expression.ts";
import { randomTable } from "../../scripts/differential/table.ts";
import { functionsPage, PAGE_PATH } from "../../scripts/function-docs.ts";
import { SPECIAL_CALLS } from "../../src/expr/call-names.ts";
import { containsExpr } from "../../src/expr/expr.ts";
import { FUNCTIONS, functionReference } from "../../src/expr/registry.ts";
import { errorOf, run, tableOf } from "./answer.ts";

const GROUP = tableOf("name STRING, x INT", [
  { name: "a" },
  { name: "b", x: 3 },
  { name: "c", x: 1 },
  { name: "d", x: 3 },
]);
const NO_COLUMNS = { fields: [], rows: [[]] };

describe("the function reference", () => {
  it.each(functionReference())("has true examples for $name", ({ family, examples, signatures }) => {
    expect(signatures).not.toEqual([]);
    expect(examples).not.toEqual([]);
    for (const { expr, result } of examples) {
      const { rows } = run(expr, { table: family === "Aggregates" ? GROUP : NO_COLUMNS });
      expect(family === "Generators" ? rows.map((row) => `(${row})`).join(", ") : rows[0], expr).toBe(result);
    }
  });

  it("has each name once", () => {
    const names = functionReference().map(({ name }) => name);
    expect(names.sort()).toEqual([...FUNCTIONS.keys()].sort());
  });

  it("is what docs/functions.md holds", () => {
    expect(readFileSync(PAGE_PATH, "utf8"), "Run: npx tsx scripts/function-docs.ts").toBe(functionsPage());
  });
});

it("leaves only functions and the listed special calls in checked trees", () => {
  const random = new Random(1);
  const { fields } = randomTable(random, 0);
  const names = new Set<string>();
  for (let i = 0; i < 1500; i++) {
    errorOf(() => {
      for (const expr of select(randomItem(random), fields).exprs) {
        containsExpr(expr, (inner) => inner.kind === "call" && !names.add(inner.name));
      }
    });
  }
  expect(names.size).toBeGreaterThan(100);
  expect([...names].filter((name) => FUNCTIONS.get(name)?.name !== name && !(name in SPECIAL_CALLS))).toEqual([]);
});
