import { containsExpr, type Expr } from "../../../expr/expr.ts";
import { orderIds, orderOf, reversed } from "../../../plan/order.ts";
import { columnsAdded, nodesOf, type PlanNode, type Scan } from "../../../plan/plan.ts";
import { BIGINT, type DataType } from "../../../types/data-type.ts";
import type { Limits } from "../../../types/limits.ts";
import type { RowQuery } from "../../engine.ts";
import type { Statement } from "../connect/client.ts";
import { Draft } from "./draft.ts";
import { sendable } from "./forms.ts";
import { isAfter, orderBy, termsOf } from "./order.ts";
import { expressionsOf } from "./reads.ts";
import { relationOf, type Writing } from "./relation.ts";
import type { TableSql } from "./scan.ts";
import { columnName } from "./types.ts";

/** Spark refuses a limit and an offset that together pass this. */
const MOST_ROWS = 2 ** 31 - 1;

export interface Context {
  readonly limits: Limits;
  table(scan: Scan): TableSql;
}

/** A statement, and the types of the columns that it gives. */
export interface Query {
  readonly statement: Statement;
  readonly types: readonly DataType[];
}

/** Only plain tests are sure to be harmless: any other call may raise an error, run long or make a huge value. */
const HARMLESS = /^([=<>!]+|and|or|not|in|isnull|isnotnull|field|size|startswith|array_contains|map_contains_key)$/;

const couldProbe = (expr: Expr): boolean =>
  containsExpr(expr, (inner) => inner.kind === "call" && !HARMLESS.test(inner.name));

function startWriting(root: PlanNode, { limits, table }: Context): Writing {
  const clients = nodesOf(root).filter((node) => !(node.kind === "filter" && node.isPolicy));
  const isProbing = clients.flatMap((node) => expressionsOf(node)).some(couldProbe);
  return { draft: new Draft(limits), table, isProbing };
}

export function rowsQuery(page: RowQuery, context: Context): Query {
  const { node, columns, after, reverse, skip = 0, limit } = page;
  const writing = { ...startWriting(node, context), page };
  const { draft } = writing;
  const from = relationOf(node, new Set([...columns, ...orderIds(node)]), writing);
  const typeOf = new Map(nodesOf(node).flatMap((inner) => columnsAdded(inner).map(({ id, type }) => [id, type])));
  const types = columns.map((id) => typeOf.get(id) as DataType);
  const items = columns.map((id, i) => `${sendable(columnName({ id }), types[i], draft)} AS r${i}`);
  const terms = termsOf(reverse ? reversed(orderOf(node)) : orderOf(node));
  const clauses = [
    after ? ` WHERE ${isAfter(terms, after, draft)}` : "",
    orderBy(terms),
    limit === undefined || limit === Number.POSITIVE_INFINITY ? "" : ` LIMIT ${Math.min(limit, MOST_ROWS - skip)}`,
    skip > 0 ? ` OFFSET ${skip}` : "",
  ];
  return { statement: draft.finish(`SELECT ${draft.list(items)} FROM ${from}${clauses.join("")}`), types };
}

export function countQuery(node: PlanNode, context: Context): Query {
  const writing = startWriting(node, context);
  const from = relationOf(node, new Set(), writing);
  return { statement: writing.draft.finish(`SELECT count(*) FROM ${from}`), types: [BIGINT] };
}
