import { deepStrictEqual, ok } from "node:assert";

/** Rows as lists of cells, since each engine names its columns in its own way. */
export type Answer = unknown[][];

export const answerOf = (rows: readonly object[]): Answer =>
  rows.map((row) => Object.values(row).map((cell) => (typeof cell === "bigint" ? Number(cell) : cell)));

/** Throws unless the rows and their order are the same. Every workload's order leaves no ties between unequal rows. */
export function checkAgreement(what: string, actual: Answer, expected: Answer): void {
  try {
    deepStrictEqual(actual, expected);
  } catch (cause) {
    throw new Error(`The answers differ: ${what}.`, { cause });
  }
  ok(expected.length > 0, `The answers are empty, which proves nothing: ${what}. Give more --rows.`);
}
