import { containsType, type DataType, type MapType } from "../../../types/data-type.ts";
import { isSmallInt } from "../../../types/narrow-type.ts";
import type { Draft } from "./draft.ts";
import { holdsVariant, withMembers } from "./forms.ts";
import { cast, namedTypeSql, typeSql } from "./types.ts";
import { toVariant, withPlainNulls } from "./variant.ts";

type CastName = "cast" | "try_cast";

/** Casts each member by itself, since Spark's cast would not make variants of them as we do. */
function castMembers(name: CastName, sql: string, from: DataType, to: DataType, draft: Draft): string {
  const memberOf = (type: DataType, field = 0): DataType => {
    if (type.kind === "struct") return type.fields[field].type;
    return type.kind === "array" ? type.element : (type as MapType).value;
  };
  const members = withMembers(sql, from, draft, (value, type, field) =>
    castSql(name, value, type, memberOf(to, field), draft),
  );
  // A map's keys are still to be cast.
  return to.kind === "map" ? `${name}(${members} AS ${typeSql(to)})` : members;
}

export function castSql(name: CastName, sql: string, from: DataType, to: DataType, draft: Draft): string {
  if (to.kind === "variant") return toVariant(sql, from, draft);
  if (holdsVariant(to) && from.kind === to.kind) return castMembers(name, sql, from, to, draft);
  // A variant's members are found by the fields' names, and a small integer's range must be checked.
  if (!holdsVariant(from) && !containsType(to, isSmallInt)) return `${name}(${sql} AS ${typeSql(to)})`;
  return withPlainNulls(cast(`${name}(${sql} AS ${namedTypeSql(to)})`, to), to, draft);
}
