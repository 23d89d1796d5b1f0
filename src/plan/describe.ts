import type { AggregateCall, Expr } from "../expr/expr.ts";
import { quoteName, typeName } from "../types/data-type.ts";
import { toJsonText } from "../types/to-json.ts";
import { columnsAdded, nodesOf, type PlanNode } from "./plan.ts";

export type Names = ReadonlyMap<number, string>;

/** The name that each column of a plan was made under. */
export const namesOf = (root: PlanNode): Names =>
  new Map(nodesOf(root).flatMap((node) => columnsAdded(node).map(({ id, name }) => [id, name])));

function exprText(expr: Expr, names: Names): string {
  const text = (inner: Expr): string => exprText(inner, names);
  if (expr.kind === "literal") return toJsonText(expr.value, expr.type);
  if (expr.kind === "column") return quoteName(names.get(expr.id) ?? "?");
  if (expr.kind === "variable") return `x${expr.id}`;
  if (expr.kind === "lambda") return `(${expr.parameters.map(text).join(", ")}) -> ${text(expr.body)}`;
  const [first, second] = expr.args;
  if (expr.name === "cast") return `cast(${text(first)} AS ${typeName(expr.type)})`;
  if (expr.name === "field" && first.type.kind === "struct" && second.kind === "literal") {
    return `${text(first)}.${quoteName(first.type.fields[second.value as number].name)}`;
  }
  const isInfix = expr.args.length === 2 && /^(\W+|and|or|like|ilike|div)$/.test(expr.name);
  return isInfix
    ? `(${text(first)} ${expr.name.toUpperCase()} ${text(second)})`
    : `${expr.name}(${expr.args.map(text).join(", ")})`;
}

function callText({ name, args, distinct, filter }: AggregateCall, names: Names): string {
  const inside = args.map((arg) => exprText(arg, names)).join(", ") || "*";
  return `${name}(${distinct ? "DISTINCT " : ""}${inside})${filter ? ` FILTER ${exprText(filter, names)}` : ""}`;
}

function nodeText(node: PlanNode, names: Names): string {
  const text = (expr: Expr): string => exprText(expr, names);
  switch (node.kind) {
    case "scan":
      return `Scan ${quoteName(node.table)}${node.search === undefined ? "" : ` matching ${JSON.stringify(node.search)}`}`;
    case "project":
      return `Compute ${node.computed.map(({ column, expr }) => `${text(expr)} AS ${quoteName(column.name)}`).join(", ")}`;
    case "filter":
      return `Filter ${node.isPolicy ? "by the row rule" : text(node.predicate)}`;
    case "explode":
      return `Explode ${node.outer ? "outer " : ""}${quoteName(node.source.name)}`;
    case "sort":
      return `Sort ${node.keys.map((key) => `${quoteName(key.column.name)} ${key.descending ? "DESC" : "ASC"} NULLS ${key.nullsFirst ? "FIRST" : "LAST"}`).join(", ")}`;
    case "aggregate":
      return `Group by (${node.keys.map(({ expr }) => text(expr)).join(", ")}) ${node.aggregations.map(({ call }) => callText(call, names)).join(", ")}`;
    case "limit":
      return `Limit ${node.count}`;
    case "join":
      return `Join ${node.outer ? "outer " : ""}on ${text(node.inputKey)} = ${text(node.rightKey)}`;
  }
}

/** A plan as an indented tree, its last operation first. An engine adds its own lines under a node with `notes`. */
export function describePlan(root: PlanNode, notes: (node: PlanNode) => readonly string[] = () => []): string {
  const names = namesOf(root);
  const lines = (node: PlanNode, indent: string): string[] => [
    indent + nodeText(node, names).trimEnd(),
    ...notes(node).map((note) => `${indent}  - ${note}`),
    ...(node.kind === "scan" ? [] : lines(node.input, `${indent}  `)),
    ...(node.kind === "join" ? lines(node.right, `${indent}  `) : []),
  ];
  return lines(root, "").join("\n");
}
