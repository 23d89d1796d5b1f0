import type { Column } from "../expr/expr.ts";
import { quoteName } from "../types/data-type.ts";
import { quoted } from "../types/errors.ts";
import { findByName } from "../types/names.ts";
import type { Step } from "./step.ts";

const expressionsOf = ({ where, orderBy, select, withColumn, groupBy, pivot }: Step): string[] =>
  [where, orderBy, select, withColumn?.expr, groupBy?.keys, groupBy?.aggregates, pivot?.keys, pivot?.aggregate].flatMap(
    (texts) => texts ?? [],
  );

const QUOTED = /'(?:[^'\\]|\\.)*'|`[^`]*`|"((?:[^"\\]|\\.)*)"/gs;

/** Habits from other kinds of SQL that are valid in Spark's, and mean something else there. */
export function slipsIn(step: Step, columns: readonly Column[]): string[] {
  return expressionsOf(step).flatMap((text) => {
    const named = [...text.matchAll(QUOTED)].flatMap(
      ([, inside]) => (inside !== undefined && findByName(columns, inside)) || [],
    );
    const slips = named.map(
      ({ name }) => `${quoted(name)} in double quotes is a string. For the column, write ${quoteName(name)}.`,
    );
    const comparesNull = /(?:=|<>)\s*null\b/i.test(text.replace(QUOTED, "''"));
    return comparesNull ? [...slips, "A comparison with NULL is never true. Write IS NULL or IS NOT NULL."] : slips;
  });
}
