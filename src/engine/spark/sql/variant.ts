import { type DataType, STRING, VARIANT } from "../../../types/data-type.ts";
import type { Draft } from "./draft.ts";
import { withVariants } from "./forms.ts";
import { cast, namedTypeSql, structSql } from "./types.ts";

// What our variants can do and Spark's cannot: be indexed, sized and exploded whatever they hold.

const asArray = (variant: string): string => `try_cast(${variant} AS ARRAY<VARIANT>)`;
const asObject = (variant: string): string => `try_cast(${variant} AS MAP<STRING, VARIANT>)`;

/** Spark tells JSON's null from SQL's, and we do not. Every variant that Spark makes passes through here. */
export const withPlainNulls = (sql: string, type: DataType, draft: Draft): string =>
  withVariants(sql, type, draft, (inner) =>
    draft.sharing(inner, (value) => `if(is_variant_null(${value}), NULL, ${value})`),
  );

export function variantMember(variant: string, key: string, keyType: DataType, draft: Draft): string {
  const member =
    keyType.kind === "string" ? `${asObject(variant)}[${key}]` : `get(${asArray(variant)}, try_cast(${key} AS INT))`;
  return withPlainNulls(member, VARIANT, draft);
}

export const variantSize = (variant: string, draft: Draft): string =>
  draft.sharing(variant, (value) => `coalesce(size(${asArray(value)}), size(${asObject(value)}))`);

/** An array of keys and values. An array's elements have no key, and a lone value is one element. */
export function variantEntries(column: string, draft: Draft): string {
  const entry = (key: string, value: string): string => structSql([key, withPlainNulls(value, VARIANT, draft)]);
  const keyless = (value: string): string => entry(cast("NULL", STRING), value);
  const members = `transform(map_entries(${asObject(column)}), ${draft.lambda((pair) => entry(`${pair}.key`, `${pair}.value`))})`;
  const elements = `transform(${asArray(column)}, ${draft.lambda(keyless)})`;
  return `if(${column} IS NULL, NULL, coalesce(${members}, ${elements}, array(${keyless(column)})))`;
}

const JSON_AS_IN_ROWS = "map('ignoreNullFields', 'false', 'timestampFormat', \"yyyy-MM-dd'T'HH:mm:ss.SSSSSS'Z'\")";

/** A value as the JSON that `rows` would show for it. */
export function toVariant(sql: string, type: DataType, draft: Draft): string {
  if (["void", "boolean", "int", "bigint", "string", "variant"].includes(type.kind)) return cast(sql, VARIANT);
  const json = `to_json(array(CAST(${sql} AS ${namedTypeSql(type)})), ${JSON_AS_IN_ROWS})`;
  const trimmed = `regexp_replace(${json}, r'(?<=:\\d\\d\\.\\d{3})000(?=Z")', '')`;
  return withPlainNulls(`${asArray(`parse_json(${trimmed})`)}[0]`, VARIANT, draft);
}
