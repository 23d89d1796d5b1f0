import type { Transform } from "../../plan/transform.ts";
import type { FilterOperator, RowFilter } from "../../plan/typed-filter.ts";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import type { TableColumn } from "../../types/table.ts";
import type { SourceModel } from "../model/model.ts";
import type { Arguments } from "./selection.ts";

/** A `filter` input with its columns under their real names. */
export function filterOf(model: SourceModel, input: Arguments, limits: Limits): RowFilter {
  let tests = 0;
  function convert(object: Arguments, depth: number): RowFilter {
    if (depth > limits.maxExpressionDepth) throw limitExceeded(limits, "maxExpressionDepth");
    if (++tests > limits.maxQueryFields)
      throw limitExceeded(limits, "maxQueryFields", "Use `in` for a long list of values.");
    const inner = (part: unknown): RowFilter => convert(part as Arguments, depth + 1);
    const all = Object.entries(object).flatMap(([name, given]): RowFilter | RowFilter[] => {
      if (given === null || given === undefined) return [];
      if (name === "and") return { all: (given as unknown[]).map(inner) };
      if (name === "or") return { any: (given as unknown[]).map(inner) };
      if (name === "not") return { not: inner(given) };
      const column = (model.inputs.get(name) as TableColumn).name;
      const operators = Object.entries(given as Arguments).map(([operator, value]) => ({
        column,
        operator: operator as FilterOperator,
        value,
      }));
      return { all: operators };
    });
    return { all };
  }
  return convert(input, 0);
}

/** A connection field's arguments, less those that choose the page. */
export function transformOf(model: SourceModel, args: Arguments, limits: Limits): Transform {
  const { first: _first, after: _after, last: _last, before: _before, offset: _offset, filter, ...rest } = args;
  const given = Object.entries(rest).filter(([, value]) => value !== null && value !== undefined);
  return { ...Object.fromEntries(given), filter: filter ? filterOf(model, filter as Arguments, limits) : undefined };
}

/** The filter that finds the row with the key that a lookup's arguments give. */
export function keyFilter(model: SourceModel, args: Arguments): RowFilter {
  const all = Object.entries(args).map(
    ([name, value]): RowFilter => ({ column: (model.inputs.get(name) as TableColumn).name, operator: "eq", value }),
  );
  return { all };
}
