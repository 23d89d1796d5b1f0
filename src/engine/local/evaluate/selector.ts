import { rowsHolding, skipOdd } from "../../../columns/codes.ts";
import { IntList } from "../../../columns/int-list.ts";
import { StringPool } from "../../../columns/string-pool.ts";
import { type Dictionary, DictionaryVector } from "../../../columns/vector.ts";
import { columnsUsed, containsExpr, type Expr } from "../../../expr/expr.ts";
import { literalText } from "../../../expr/typing/arguments.ts";
import type { PlanNode } from "../../../plan/plan.ts";
import type { Budget } from "../../../types/budget.ts";
import { type Batch, HeldBatch } from "../batches/batch.ts";
import { evaluatorOf, trueRows } from "./evaluator.ts";

// Only a failing code is odd, for `skipOdd`.
const [UNKNOWN, FAILS, PASSES, ASKED] = [0, 1, 2, 4];

/** For `column = 'text'`, the rows of a vector of a pool's codes. A pool has one code for a string, or none yet. */
function equalityOf(predicate: Expr): ((vector: DictionaryVector) => Int32Array) | undefined {
  const isEquality = predicate.kind === "call" && predicate.name === "=" && predicate.args[0].kind === "column";
  const text = isEquality ? literalText(predicate.args[1]) : undefined;
  if (text === undefined) return undefined;
  let search: { pool: Dictionary; code: number; next: number } | undefined;
  return ({ dictionary, codes }) => {
    if (search?.pool !== dictionary) search = { pool: dictionary, code: -1, next: 0 };
    if (search.code < 0) search.code = dictionary.values.indexOf(text, search.next);
    search.next = dictionary.values.length;
    return search.code < 0 ? new Int32Array(0) : rowsHolding(codes, search.code);
  };
}

/** A predicate, as a function that gives the rows of a batch that pass it. */
export function selectorOf(predicate: Expr, input: PlanNode, budget: Budget): (batch: Batch) => Int32Array {
  const evaluate = evaluatorOf(predicate, input, budget);
  const [id, ...others] = columnsUsed(predicate);
  const isOnOneString =
    others.length === 0 && containsExpr(predicate, ({ kind, type }) => kind === "column" && type.kind === "string");
  const equality = equalityOf(predicate);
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
    if (!(vector instanceof DictionaryVector)) return trueRows(evaluate(batch));
    return equality && vector.dictionary instanceof StringPool ? equality(vector) : byCode(vector);
  };
}
