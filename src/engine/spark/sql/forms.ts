import { containsType, type DataType, DOUBLE, isOrderable, STRING } from "../../../types/data-type.ts";
import { isDecimal } from "../../../types/narrow-type.ts";
import type { Draft } from "./draft.ts";
import { cast, fieldName, structSql, withLeaves } from "./types.ts";

// The forms that a value takes to be compared, sorted or sent.

/** The SQL for a value whose members, one level down, are each changed. Keys stay as they are. */
export function withMembers(
  sql: string,
  type: DataType,
  draft: Draft,
  change: (sql: string, type: DataType, field?: number) => string,
): string {
  if (type.kind === "array") return `transform(${sql}, ${draft.lambda((element) => change(element, type.element))})`;
  if (type.kind === "map")
    return `transform_values(${sql}, ${draft.lambda((_, value) => change(value, type.value), 2)})`;
  if (type.kind !== "struct") return sql;
  return draft.sharing(sql, (struct) => {
    const fields = type.fields.map((field, i) => change(`${struct}.${fieldName(i)}`, field.type, i));
    return `if(${struct} IS NULL, NULL, ${structSql(fields)})`;
  });
}

export const holdsVariant = (type: DataType): boolean => containsType(type, ({ kind }) => kind === "variant");

/** Changes each variant inside a value. */
export function withVariants(sql: string, type: DataType, draft: Draft, change: (variant: string) => string): string {
  if (type.kind === "variant") return change(sql);
  if (!holdsVariant(type)) return sql;
  return withMembers(sql, type, draft, (member, inner) => withVariants(member, inner, draft, change));
}

/** A value that Spark can group and sort, and that is equal for equal values. A map's order does not count. */
export function comparable(sql: string, type: DataType, draft: Draft): string {
  if (isOrderable(type)) return sql;
  if (type.kind === "variant") return `to_json(${sql})`;
  const inner = withMembers(sql, type, draft, (member, memberType) => comparable(member, memberType, draft));
  return type.kind === "map" ? `sort_array(map_entries(${inner}))` : inner;
}

/** A cursor holds a decimal as a double, so that is what orders it. */
export function withoutDecimals(sql: string, type: DataType): string {
  if (!containsType(type, isDecimal)) return sql;
  return cast(
    sql,
    withLeaves(type, (leaf) => (isDecimal(leaf) ? DOUBLE : leaf)),
  );
}

const isSentAsText = ({ kind }: DataType): boolean => kind === "variant" || kind === "void";

/** A value as `rowsIn` reads it. Arrow has no map with keys of type void. */
export function sendable(sql: string, type: DataType, draft: Draft): string {
  if (!containsType(type, (part) => isSentAsText(part) || isDecimal(part))) return sql;
  return cast(
    withVariants(sql, type, draft, (variant) => `to_json(${variant})`),
    withLeaves(type, (leaf) => (isSentAsText(leaf) ? STRING : isDecimal(leaf) ? DOUBLE : leaf)),
  );
}
