import type { AggregateCall } from "../../../expr/expr.ts";
import { isOrderable } from "../../../types/data-type.ts";
import { isDecimal } from "../../../types/narrow-type.ts";
import type { Draft } from "./draft.ts";
import { comparable } from "./forms.ts";
import type { SortTerm } from "./order.ts";
import type { Ranks } from "./ranks.ts";
import { cast, structSql } from "./types.ts";

/** An aggregate whose arguments and filter have been computed. */
export interface Prepared {
  readonly call: AggregateCall;
  readonly args: readonly string[];
  /** Only rows that meet all of these take part. */
  readonly conditions: readonly string[];
}

export interface Group {
  readonly order: readonly SortTerm[];
  readonly ranks: Ranks;
  readonly draft: Draft;
}

type Writer = (prepared: Prepared, group: Group) => string;

const filtered = (sql: string, conditions: readonly string[]): string =>
  conditions.length > 0 ? `${sql} FILTER (WHERE ${conditions.join(" AND ")})` : sql;

const isTrue = ({ args: [, flag] }: AggregateCall): boolean => flag?.kind === "literal" && flag.value === true;

const atEnd =
  (chooser: string): Writer =>
  ({ call, args: [value], conditions }, { order, ranks }) =>
    filtered(`${chooser}(${value}, ${ranks.by(order)})`, [
      ...conditions,
      ...(isTrue(call) ? [`${value} IS NOT NULL`] : []),
    ]);

/** Of tied rows, one value is the last row's, and a list of values is in the rows' order. */
const extremeBy =
  (isLargest: boolean): Writer =>
  ({ call, args: [value, key, count], conditions }, { order, ranks }) => {
    const isList = count !== undefined;
    const byKey = { sql: key, type: call.args[1].type, descending: isLargest === isList, nullsFirst: true };
    const rank = ranks.by([byKey, ...order]);
    const sql = isList ? `min_by(${value}, ${rank}, ${count})` : `max_by(${value}, ${rank})`;
    return filtered(sql, [...conditions, `${key} IS NOT NULL`]);
  };

const collecting: Writer = ({ call, args: [value], conditions }, { order, ranks, draft }) => {
  const keepsNulls = call.args.length > 1;
  const pairs = filtered(`collect_list(${structSql([ranks.by(order), value])})`, [
    ...conditions,
    ...(keepsNulls ? [] : [`${value} IS NOT NULL`]),
  ]);
  const byRank = (a: string, b: string): string => `if(${a}.f0 < ${b}.f0, -1, if(${a}.f0 > ${b}.f0, 1, 0))`;
  const sorted = isOrderable(call.type) ? `sort_array(${pairs})` : `array_sort(${pairs}, ${draft.lambda(byRank, 2)})`;
  return `${sorted}.f1`;
};

/** The aggregates whose answer depends on the order of the rows. */
const ORDERED: ReadonlyMap<string, Writer> = new Map([
  ["first", atEnd("min_by")],
  ["last", atEnd("max_by")],
  ["max_by", extremeBy(true)],
  ["min_by", extremeBy(false)],
  ["collect_list", collecting],
  ["collect_set", collecting],
]);

export function aggregateSql(prepared: Prepared, group: Group): string {
  const { call, args, conditions } = prepared;
  const { order, ranks, draft } = group;
  const compared = (): string[] => args.map((arg, i) => comparable(arg, call.args[i].type, draft));
  const ordered = ORDERED.get(call.name);
  if (!ordered) {
    const inside = call.distinct ? `DISTINCT ${compared().join(", ")}` : args.join(", ") || "*";
    const sql = filtered(`${call.name}(${inside})`, conditions);
    return isDecimal(call.type) ? cast(sql, call.type) : sql;
  }
  if (!call.distinct && call.name !== "collect_set") return ordered(prepared, group);
  const isNew = ranks.isFirstWith([...conditions, ...compared()], order);
  return ordered({ ...prepared, conditions: [...conditions, isNew] }, group);
}
