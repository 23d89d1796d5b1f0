import type { Expr } from "../../../expr/expr.ts";
import type { OrderKey, Scan } from "../../../plan/plan.ts";
import { findIndexOrder } from "../../../store/read/index-order.ts";
import { type Condition, chooseNarrowing } from "../../../store/read/narrowing.ts";
import type { Value } from "../../../types/value.ts";
import type { Operator, SortOperator } from "../operator.ts";
import type { Tables } from "../run.ts";
import { conjunctsOf } from "./early-filters.ts";

// Chooses how each scan reads its table, from what the operators above it want.

const MIRRORED: Readonly<Record<string, Condition["operator"]>> = {
  "=": "=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

function storedName(scan: Scan, expr: Expr): string | undefined {
  // Widening an int changes no comparison.
  const isWidened =
    expr.kind === "call" && expr.name === "cast" && expr.type.kind === "bigint" && expr.args[0].type.kind === "int";
  const bare = isWidened ? expr.args[0] : expr;
  return bare.kind === "column" ? scan.columns.find(({ id }) => id === bare.id)?.name : undefined;
}

function conditionOf(scan: Scan, test: Expr): Condition[] {
  if (test.kind !== "call") return [];
  const { name, args } = test;
  const isMirrored = Object.hasOwn(MIRRORED, name) && args[0].kind === "literal";
  const [subject, ...operands] = isMirrored ? args.toReversed() : args;
  const column = subject && storedName(scan, subject);
  if (column === undefined || !operands.every((operand) => operand.kind === "literal")) return [];
  const values = operands.map(({ value }) => value).filter((value) => value !== null);
  if (name === "isnull" || name === "in") return [{ column, operator: name, value: name === "in" ? values : null }];
  if (!Object.hasOwn(MIRRORED, name) || values.length === 0) return [];
  return [{ column, operator: isMirrored ? MIRRORED[name] : (name as Condition["operator"]), value: values[0] }];
}

/** `node`, its scan narrowed by the filters right above it and by `more`. Undefined if no index helps. */
export function narrowed(
  node: Operator,
  tables: Tables,
  more: (scan: Scan) => readonly Condition[] = () => [],
): Operator | undefined {
  if (node.kind === "scan") {
    const narrowing = node.search === undefined ? chooseNarrowing(tables.table(node), more(node)) : undefined;
    return narrowing && { ...node, access: { narrowing } };
  }
  if (node.kind !== "filter" && node.kind !== "project") return undefined;
  const tests = node.kind === "filter" ? conjunctsOf(node.predicate) : [];
  const input = narrowed(node.input, tables, (scan) => [
    ...more(scan),
    ...tests.flatMap((test) => conditionOf(scan, test)),
  ]);
  return input && { ...node, input };
}

/** `node`, reading through an index at least the rows whose `key` is among `values`. Undefined if there is none. */
export function lookingUp(node: Operator, key: Expr, values: readonly Value[], tables: Tables): Operator | undefined {
  if (node.kind === "filter" || node.kind === "project") {
    const input = lookingUp(node.input, key, values, tables);
    return input && { ...node, input };
  }
  const column = node.kind === "scan" ? storedName(node, key) : undefined;
  return column === undefined ? undefined : narrowed(node, tables, () => [{ column, operator: "in", value: values }]);
}

/** `node` with its scan in the order of `key`. A stable sort by a stored column commutes with an explode or a join. */
function presorted(node: Operator, key: OrderKey, tables: Tables, isFiltered: boolean): Operator | undefined {
  if (node.kind === "aggregate" || node.kind === "limit" || node.kind === "sort") return undefined;
  if (node.kind !== "scan") {
    const input = presorted(node.input, key, tables, isFiltered || node.kind === "filter");
    return input && { ...node, input };
  }
  const column = node.columns.find(({ id }) => id === key.column.id);
  const order = column && !node.access && findIndexOrder(tables.table(node), column.name, key);
  // Under a filter that keeps few rows, looking up every row in index order would be slower than sorting.
  if (!order || (isFiltered && order.index.name !== undefined)) return undefined;
  return { kind: "sort", input: { ...node, access: { order } }, keys: [key], byIndex: true };
}

export const sortedByIndex = (sort: SortOperator, tables: Tables): Operator | undefined =>
  sort.keys.length === 1 ? presorted(sort.input, sort.keys[0], tables, false) : undefined;
