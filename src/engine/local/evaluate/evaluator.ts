import { IntList } from "../../../columns/int-list.ts";
import { BOOLEANS, DictionaryVector, TRUE_CODE, type Vector } from "../../../columns/vector.ts";
import { type Call, columnsUsed, type Expr } from "../../../expr/expr.ts";
import { fingerprint } from "../../../plan/fingerprint.ts";
import type { PlanNode } from "../../../plan/plan.ts";
import type { Budget } from "../../../types/budget.ts";
import type { Evaluator } from "../batches/computed.ts";
import { inColumn } from "../faults.ts";
import { kernelFor } from "./kernels/kernel-for.ts";
import { plainSeparator } from "./kernels/split.ts";
import { rowWise } from "./row-wise.ts";

/** A vector of booleans as codes of `BOOLEANS`. */
function booleanCodes(vector: Vector): Int32Array {
  if (vector instanceof DictionaryVector && vector.dictionary === BOOLEANS) return vector.codes;
  const codes = new Int32Array(vector.length);
  for (let row = 0; row < codes.length; row++) {
    const value = vector.get(row);
    if (value !== null) codes[row] = value ? 2 : 1;
  }
  return codes;
}

export function trueRows(vector: Vector): Int32Array {
  const codes = booleanCodes(vector);
  const rows = new IntList();
  for (let row = 0; row < codes.length; row++) if (codes[row] === TRUE_CODE) rows.push(row);
  return rows.finish();
}

/** AND and OR. The right side runs only on the rows that the left leaves open, as it does in Spark. */
function connective({ name, args }: Call, budget: Budget): Evaluator {
  const [left, right] = args.map((arg) => vectorise(arg, budget));
  const deciding = name === "or" ? TRUE_CODE : 1;
  return (batch) => {
    const codes = booleanCodes(left(batch)).slice();
    const open = new IntList();
    for (let row = 0; row < codes.length; row++) if (codes[row] !== deciding) open.push(row);
    if (open.length > 0) {
      const others = booleanCodes(right(open.length === batch.length ? batch : batch.select(open.finish())));
      for (let i = 0; i < others.length; i++)
        if (others[i] === deciding || others[i] === 0) codes[open.data[i]] = others[i];
    }
    return new DictionaryVector(BOOLEANS, codes);
  };
}

const isPath = (expr: Expr): boolean =>
  expr.kind === "column" ||
  (expr.kind === "call" &&
    /^(field|size)$/.test(expr.name) &&
    /^(struct|array|map)$/.test(expr.args[0].type.kind) &&
    isPath(expr.args[0]));

/** Runs row by row, on the fields and sizes that the expression reads and not on the whole values that hold them. */
function general(expr: Expr, budget: Budget): Evaluator {
  const paths = new Map<string, { id: number; evaluate: Evaluator }>();
  const rewrite = (inner: Expr): Expr => {
    if (!isPath(inner)) {
      if (inner.kind === "lambda") return { ...inner, body: rewrite(inner.body) };
      return inner.kind === "call" ? { ...inner, args: inner.args.map(rewrite) } : inner;
    }
    const key = inner.kind === "column" ? String(inner.id) : fingerprint(inner);
    const path = paths.get(key) ?? { id: paths.size, evaluate: vectorise(inner, budget) };
    paths.set(key, path);
    return { kind: "column", type: inner.type, id: path.id };
  };
  const rewritten = expr.kind === "call" ? { ...expr, args: expr.args.map(rewrite) } : expr;
  const byId = [...paths.values()];
  const inputs = columnsUsed(rewritten).map((id) => byId[id].evaluate);
  const evaluate = rowWise(rewritten, budget);
  return (batch) =>
    evaluate(
      inputs.map((input) => input(batch)),
      batch.length,
    );
}

function vectorise(expr: Expr, budget: Budget): Evaluator {
  if (expr.kind === "column") return (batch) => batch.column(expr.id);
  if (expr.kind !== "call") return general(expr, budget);
  if ((expr.name === "and" || expr.name === "or") && expr.args.length === 2) return connective(expr, budget);
  const kernel = kernelFor(expr, { budget, evaluator: (inner) => vectorise(inner, budget) });
  if (!kernel) return general(expr, budget);
  // A call with a kernel reads columns only through its first argument.
  const [head, ...rest] = expr.args;
  if (rest.some((arg) => columnsUsed(arg).length > 0)) return general(expr, budget);
  const first = vectorise(head, budget);
  const fallback = rowWise({ ...expr, args: [{ kind: "column", type: head.type, id: 0 }, ...rest] }, budget);
  const separator = plainSeparator(expr);
  return (batch) => {
    const parts =
      head.kind === "column" && separator !== undefined && batch.columnAs(head.id, { kind: "parts", separator });
    if (parts) return parts;
    const vector = first(batch);
    return kernel(vector) ?? fallback([vector], batch.length);
  };
}

/** An expression over the columns of `input`, as a function of a batch. `making` names the result in errors. */
export function evaluatorOf(expr: Expr, input: PlanNode, budget: Budget, making?: string): Evaluator {
  let evaluate: Evaluator | undefined;
  return (batch) => {
    try {
      evaluate ??= vectorise(expr, budget);
      return evaluate(batch);
    } catch (error) {
      throw inColumn(error, input, expr, making);
    }
  };
}
