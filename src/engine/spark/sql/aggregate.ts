import type { AggregateCall, Expr } from "../../../expr/expr.ts";
import { orderOf } from "../../../plan/order.ts";
import type { Aggregate } from "../../../plan/plan.ts";
import { isOrderable } from "../../../types/data-type.ts";
import { aggregateSql, type Prepared } from "./aggregate-calls.ts";
import { type Draft, extended, subquery } from "./draft.ts";
import { expressionSql } from "./expression.ts";
import { firstPosition } from "./first-position.ts";
import { comparable } from "./forms.ts";
import { termsOf } from "./order.ts";
import { Ranks } from "./ranks.ts";
import { columnName, fieldName, structSql } from "./types.ts";

/** Groups the rows of `from`, giving the columns `needed`. */
export function groupsOf(node: Aggregate, from: string, needed: ReadonlySet<number>, draft: Draft): string {
  const computed: string[] = [];
  const named = (sql: string): string => {
    if (/^c\d+$/.test(sql)) return sql;
    const name = draft.fresh();
    computed.push(`${sql} AS ${name}`);
    return name;
  };
  const prepare = (call: AggregateCall): Prepared => {
    const condition = call.filter && expressionSql(call.filter, draft);
    const argument = (arg: Expr): string => {
      const sql = expressionSql(arg, draft);
      if (arg.kind !== "call") return sql;
      // An argument must not raise an error on a row that its filter leaves out.
      return named(condition ? `if(${condition}, ${sql}, NULL)` : sql);
    };
    return { call, args: call.args.map(argument), conditions: condition ? [named(condition)] : [] };
  };

  const keys = node.keys.map(({ column, expr }) => {
    const sql = expressionSql(expr, draft);
    const value = named(sql);
    return { column, value, grouped: isOrderable(expr.type) ? value : named(comparable(sql, expr.type, draft)) };
  });
  const groupKeys = keys.map(({ grouped }) => grouped);
  const order = termsOf(orderOf(node.input));
  const ranks = new Ranks(groupKeys, draft);
  const inFirstRow = (sql: string): string => `min_by(${sql}, ${ranks.by(order)})`;

  const outputs = new Map<number, () => string>();
  const position = orderOf(node).map(({ column }) => column);
  for (const [i, { id }] of position.entries()) {
    outputs.set(
      id,
      () => firstPosition(order)?.[i] ?? `${inFirstRow(structSql(position.map(columnName)))}.${fieldName(i)}`,
    );
  }
  for (const { column, value, grouped } of keys) {
    outputs.set(column.id, () => (value === grouped ? value : inFirstRow(value)));
  }
  for (const { column, call } of node.aggregations) {
    outputs.set(column.id, () => aggregateSql(prepare(call), { order, ranks, draft }));
  }
  const items = [...outputs].filter(([id]) => needed.has(id)).map(([id, sql]) => `${sql()} AS ${columnName({ id })}`);

  const input = extended(extended(from, computed), ranks.items);
  const groupBy = keys.length > 0 ? ` GROUP BY ${groupKeys.join(", ")}` : "";
  return subquery(`SELECT ${draft.list(items, "count(*)")} FROM ${input}${groupBy}`);
}
