import type { DataType } from "../../types/data-type.ts";
import type { StringPools } from "../string-pool.ts";
import type { Builder } from "./builder.ts";
import { ListBuilder } from "./list-builder.ts";
import { ScalarBuilder } from "./scalar-builder.ts";
import { StringBuilder } from "./string-builder.ts";
import { StructBuilder } from "./struct-builder.ts";

export function builderFor(type: DataType, pools: StringPools, path = ""): Builder {
  const children = (types: readonly DataType[]): Builder[] =>
    types.map((child, i) => builderFor(child, pools, `${path}/${i}`));
  switch (type.kind) {
    case "string":
      return new StringBuilder(pools.at(path));
    case "array":
      return new ListBuilder(type, children([type.element]));
    case "map":
      return new ListBuilder(type, children([type.key, type.value]));
    case "struct":
      return new StructBuilder(type, children(type.fields.map((field) => field.type)));
    default:
      return new ScalarBuilder(type);
  }
}
