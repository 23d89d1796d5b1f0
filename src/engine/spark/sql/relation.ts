import { columnsUsed } from "../../../expr/expr.ts";
import { orderIds, orderOf } from "../../../plan/order.ts";
import {
  columnsAdded,
  type Explode,
  type Filter,
  type Join,
  nodesOf,
  type PlanNode,
  type Scan,
} from "../../../plan/plan.ts";
import type { RowQuery } from "../../engine.ts";
import { groupsOf } from "./aggregate.ts";
import { type Draft, extended, subquery } from "./draft.ts";
import { expressionSql } from "./expression.ts";
import { orderBy, termsOf } from "./order.ts";
import { pageParents } from "./page-parents.ts";
import { expressionsOf } from "./reads.ts";
import { scanSql, type TableSql } from "./scan.ts";
import { columnName, structSql } from "./types.ts";
import { variantEntries } from "./variant.ts";

type Needed = ReadonlySet<number>;

/** What the nodes of one plan share while they are written. */
export interface Writing {
  readonly draft: Draft;
  table(scan: Scan): TableSql;
  /** Whether some expression could tell, by an error or by its time, of a row that it should not have seen. */
  readonly isProbing: boolean;
  /** The rows that are wanted, unless they are only counted. */
  readonly page?: RowQuery;
}

/**
 * Spark merges filters and moves expressions below them, so a client's expression could meet a row that the rule
 * removes. Nothing moves below the generator that makes its columns, so here the allowed rows come out of one.
 */
function fenced({ input, predicate }: Filter, from: string, needed: Needed, draft: Draft): string {
  const names = nodesOf(input)
    .flatMap(columnsAdded)
    .filter(({ id }) => needed.has(id))
    .map(columnName);
  const isAllowed = expressionSql(predicate, draft);
  const rows = `if(${isAllowed}, array(${structSql(names.length > 0 ? names : ["1"])}), NULL)`;
  return subquery(`SELECT inline(${rows}) AS (${names.join(", ") || draft.fresh()}) FROM ${from} WHERE ${isAllowed}`);
}

function exploded({ source, outer, position, outputs }: Explode, from: string, draft: Draft): string {
  const generator = outer ? "posexplode_outer" : "posexplode";
  const generate = (sql: string, names: readonly string[]): string =>
    extended(from, [`${generator}(${sql}) AS (${[columnName(position), ...names].join(", ")})`]);
  if (source.type.kind !== "variant") return generate(columnName(source), outputs.map(columnName));
  const entry = draft.fresh();
  const parts = outputs.map((output, i) => `${entry}.f${i} AS ${columnName(output)}`);
  return extended(generate(variantEntries(columnName(source), draft), [entry]), parts);
}

function joined(node: Join, from: string, needed: Needed, writing: Writing): string {
  const { draft } = writing;
  const { output, fields, inputKey, rightKey } = node;
  const hasOutput = needed.has(output.id);
  const read = [
    ...orderIds(node.right).filter((id) => needed.has(id)),
    ...columnsUsed(rightKey),
    ...(hasOutput ? fields.map(({ id }) => id) : []),
  ];
  const struct = hasOutput ? [`${structSql(fields.map(columnName))} AS ${columnName(output)}`] : [];
  const right = extended(relationOf(node.right, new Set(read), writing), struct);
  const matches = `${expressionSql(inputKey, draft)} = ${expressionSql(rightKey, draft)}`;
  return subquery(`SELECT * FROM ${from} ${node.outer ? "LEFT JOIN" : "JOIN"} ${right} ON ${matches}`);
}

/** The columns that a node reads from its input, or passes on from it. It may name others, which are ignored. */
function neededOfInput(node: Exclude<PlanNode, Scan>, needed: Needed): Needed {
  const usesOrder = node.kind === "aggregate" || node.kind === "limit";
  return new Set([
    ...(node.kind === "aggregate" ? [] : needed),
    ...expressionsOf(node, (id) => needed.has(id)).flatMap(columnsUsed),
    ...(usesOrder ? orderIds(node.input) : []),
  ]);
}

/** The subquery for a node's rows, in no order. */
export function relationOf(node: PlanNode, needed: Needed, writing: Writing): string {
  const { draft } = writing;
  if (node.kind === "scan") return scanSql(node, writing.table(node), needed, draft);
  const from = relationOf(node.input, neededOfInput(node, needed), writing);
  switch (node.kind) {
    case "project": {
      const computed = node.computed.filter(({ column }) => needed.has(column.id));
      return extended(
        from,
        computed.map(({ column, expr }) => `${expressionSql(expr, draft)} AS ${columnName(column)}`),
      );
    }
    case "filter":
      if (node.isPolicy && writing.isProbing) return fenced(node, from, needed, draft);
      return subquery(`SELECT * FROM ${from} WHERE ${expressionSql(node.predicate, draft)}`);
    case "explode":
      return exploded(node, writing.page ? pageParents(node, from, writing.page, draft) : from, draft);
    case "sort":
      // Its keys are columns, and whatever needs the order sorts by them.
      return from;
    case "aggregate":
      return groupsOf(node, from, needed, draft);
    case "limit":
      return subquery(`SELECT * FROM ${from}${orderBy(termsOf(orderOf(node)))} LIMIT ${node.count}`);
    case "join":
      return joined(node, from, needed, writing);
  }
}
