import type { Output, TypeRegistry } from "./builder.ts";
import { columnType } from "./connection-type.ts";
import { outputType } from "./outputs.ts";

export const tableType = (types: TypeRegistry): Output =>
  types.once("Table", (name) =>
    outputType(types, name, "A table or a view.", () => ({
      name: { type: "String", description: "Its real name, which `join` and mutations take." },
      field: {
        type: "String",
        description: "Its field of `Query`. This differs from `name` where GraphQL cannot spell that.",
      },
      isView: { type: "Boolean", description: "Whether it is a saved view, made of steps." },
      columns: { type: [columnType(types)], description: "Its columns." },
      schema: {
        type: "String",
        description: "Its columns as one text, as `createTable` and `import --schema` take them.",
      },
    })),
  );
