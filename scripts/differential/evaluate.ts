import { createAccumulator } from "../../src/expr/aggregate.ts";
import { checkSelectItem, type SelectItem } from "../../src/expr/check/items.ts";
import { compile } from "../../src/expr/compile.ts";
import type { Row } from "../../src/expr/definition.ts";
import { type AggregateCall, columnRef, columnsUsed, type Expr, inputsOf } from "../../src/expr/expr.ts";
import type { Runtime } from "../../src/expr/runtime.ts";
import type { Field } from "../../src/types/data-type.ts";
import { DEFAULT_LIMITS } from "../../src/types/limits.ts";
import { isList, MapValue, type Value } from "../../src/types/value.ts";

export interface Table {
  readonly fields: readonly Field[];
  readonly rows: readonly Row[];
}

export interface Selection {
  readonly fields: readonly Field[];
  readonly exprs: readonly Expr[];
  run(rows: readonly Row[]): Row[];
}

/** A function of a whole row, in which a column's id is its place. */
function overRow(expr: Expr, runtime: Runtime): (row: Row) => Value {
  const [evaluate, ids] = [compile(expr, runtime), columnsUsed(expr)];
  return (row) => evaluate(ids.map((id) => row[id]));
}

function aggregateOver(call: AggregateCall, rows: readonly Row[], runtime: Runtime): Value {
  const accumulator = createAccumulator(call, runtime);
  const [a, b] = call.args.map((arg) => overRow(arg, runtime));
  const kept = call.filter ? rows.filter(overRow(call.filter, runtime)) : rows;
  for (const row of kept) accumulator.add(0, a?.(row) ?? null, b?.(row) ?? null);
  return accumulator.result(0);
}

function generated(item: SelectItem & { kind: "generator" }, runtime: Runtime): Selection {
  const { source, fields, position, inline, outer } = item;
  const nulls = fields.map(() => null);
  const expand = (whole: Value): Row[] => {
    if (whole instanceof MapValue) return whole.keys.map((each, i) => [each, whole.values[i]]);
    if (source.type.kind !== "array")
      return whole === null ? [] : (isList(whole) ? whole : [whole]).map((each) => [null, each]);
    return ((whole ?? []) as Value[]).map((each) => (inline ? ((each ?? nulls) as Row) : [each]));
  };
  const evaluate = overRow(source, runtime);
  return {
    fields,
    exprs: [source],
    run: (rows) =>
      rows.flatMap((row) => {
        const made = expand(evaluate(row)).map((cells, i) => (position ? [i, ...cells] : cells));
        return made.length === 0 && outer ? [nulls] : made;
      }),
  };
}

function projected({ columns }: SelectItem & { kind: "columns" }, runtime: Runtime): Selection {
  const evaluators = columns.map(({ expr }) => overRow(expr, runtime));
  return {
    fields: columns.map(({ name, expr }) => ({ name, type: expr.type })),
    exprs: columns.map(({ expr }) => expr),
    run: (rows) => rows.map((row) => evaluators.map((evaluate) => evaluate(row))),
  };
}

/** One item of a select over plain rows, by the expression layer alone. An aggregate takes all the rows as one group. */
export function select(
  text: string,
  fields: readonly Field[],
  params: ReadonlyMap<string, Value> = new Map(),
  runtime: Runtime = { limits: DEFAULT_LIMITS, spend: () => {} },
): Selection {
  const calls: AggregateCall[] = [];
  const item = checkSelectItem(text, {
    columns: fields.map((field, id) => ({ ...field, id })),
    params,
    limits: runtime.limits,
    aggregate: (call) => columnRef({ id: fields.length + calls.push(call) - 1, type: call.type }),
  });
  const selection = item.kind === "generator" ? generated(item, runtime) : projected(item, runtime);
  if (calls.length === 0) return selection;
  const inputs = calls.flatMap(inputsOf);
  return {
    fields: selection.fields,
    exprs: [...selection.exprs, ...inputs],
    run: (rows) =>
      selection.run([[...fields.map(() => null), ...calls.map((call) => aggregateOver(call, rows, runtime))]]),
  };
}
