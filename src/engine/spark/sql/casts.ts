import { containsType, type DataType } from "../../../types/data-type.ts";
import { isSmallInt } from "../../../types/narrow-type.ts";
import type { Draft } from "./draft.ts";
import { holdsVariant } from "./forms.ts";
import { cast, fieldName, namedTypeSql, structSql, typeSql } from "./types.ts";
import { toVariant, withPlainNulls } from "./variant.ts";

type CastName = "cast" | "try_cast";

/** Casts each member by itself, since Spark's cast would not make variants of them as we do. */
function castMembers(name: CastName, sql: string, from: DataType, to: DataType, draft: Draft): string | undefined {
  const member = (value: string, a: DataType, b: DataType): string => castSql(name, value, a, b, draft);
  if (from.kind === "array" && to.kind === "array") {
    return `transform(${sql}, ${draft.lambda((element) => member(element, from.element, to.element))})`;
  }
  if (from.kind === "map" && to.kind === "map") {
    const values = `transform_values(${sql}, ${draft.lambda((_, value) => member(value, from.value, to.value), 2)})`;
    return `${name}(${values} AS ${typeSql(to)})`;
  }
  if (from.kind !== "struct" || to.kind !== "struct") return undefined;
  return draft.sharing(sql, (struct) => {
    const fields = from.fields.map(({ type }, i) => member(`${struct}.${fieldName(i)}`, type, to.fields[i].type));
    return `if(${struct} IS NULL, NULL, ${structSql(fields)})`;
  });
}

export function castSql(name: CastName, sql: string, from: DataType, to: DataType, draft: Draft): string {
  if (to.kind === "variant") return toVariant(sql, from, draft);
  const byMember = holdsVariant(to) ? castMembers(name, sql, from, to, draft) : undefined;
  if (byMember) return byMember;
  // A variant's members are found by the fields' names, and a small integer's range must be checked.
  if (!holdsVariant(from) && !containsType(to, isSmallInt)) return `${name}(${sql} AS ${typeSql(to)})`;
  return withPlainNulls(cast(`${name}(${sql} AS ${namedTypeSql(to)})`, to), to, draft);
}
