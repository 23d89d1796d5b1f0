import { skipOdd } from "../../../columns/codes.ts";
import { IntList } from "../../../columns/int-list.ts";
import { type Dictionary, DictionaryVector } from "../../../columns/vector.ts";
import { columnsUsed, containsExpr, type Expr } from "../../../expr/expr.ts";
import type { PlanNode } from "../../../plan/plan.ts";
import type { Budget } from "../../../types/budget.ts";
import { type Batch, HeldBatch } from "../batches/batch.ts";
import { evaluatorOf, trueRows } from "./evaluator.ts";

// Only a failing code is odd, for `skipOdd`.
const [UNKNOWN, FAILS, PASSES, ASKED] = [0, 1, 2, 4];

/** A predicate, as a function that gives the rows of a batch that pass it. */
export function selectorOf(predicate: Expr, input: PlanNode, budget: Budget): (batch: Batch) => Int32Array {
  const evaluate = evaluatorOf(predicate, input, budget);
  const [id, ...others] = columnsUsed(predicate);
  const isOnOneString =
    others.length === 0 && containsExpr(predicate, ({ kind, type }) => kind === "column" && type.kind === "string");
  let dictionary: Dictionary | undefined;
  let verdicts = new IntList();

  /** Tests only the codes not met before, and passes over the rows already known to fail without a second array. */
  function byCode(vector: DictionaryVector): Int32Array {
    const { codes } = vector;
    if (vector.dictionary !== dictionary) [dictionary, verdicts] = [vector.dictionary, new IntList()];
    const known = verdicts.reserve(vector.dictionary.values.length);
    const [rows, pending] = [new IntList(), new IntList()];
    for (let row = skipOdd(codes, known, 0); row < codes.length; row = skipOdd(codes, known, row + 1)) {
      rows.push(row);
      if (known[codes[row]] !== UNKNOWN) continue;
      known[codes[row]] = ASKED;
      pending.push(codes[row]);
    }
    if (pending.length === 0) return rows.finish();
    const fresh = new DictionaryVector(vector.dictionary, pending.finish());
    // If this throws, the codes are asked about again with fewer rows.
    for (const code of fresh.codes) known[code] = UNKNOWN;
    const passing = trueRows(evaluate(new HeldBatch(fresh.length, () => fresh)));
    for (const code of fresh.codes) known[code] = FAILS;
    for (const at of passing) known[fresh.codes[at]] = PASSES;
    const kept = new IntList();
    for (let i = 0; i < rows.length; i++) if (known[codes[rows.data[i]]] === PASSES) kept.push(rows.data[i]);
    return kept.finish();
  }

  return (batch) => {
    const vector = isOnOneString ? batch.column(id) : undefined;
    return vector instanceof DictionaryVector ? byCode(vector) : trueRows(evaluate(batch));
  };
}
