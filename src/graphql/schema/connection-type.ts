import type { Output, TypeRegistry } from "./builder.ts";
import { type OutputSpecs, outputType } from "./outputs.ts";
import { scalar } from "./scalars.ts";

const pageInfo = (types: TypeRegistry): Output =>
  types.once("PageInfo", (name) =>
    outputType(types, name, "Where a page lies among all the rows.", () => ({
      hasNextPage: { type: "Boolean", description: "Whether rows follow this page." },
      hasPreviousPage: { type: "Boolean", description: "Whether rows come before this page." },
      startCursor: { type: "String", nullable: true, description: "The first row's cursor, to pass as `before`." },
      endCursor: { type: "String", nullable: true, description: "The last row's cursor, to pass as `after`." },
    })),
  );

export const columnType = (types: TypeRegistry): Output =>
  types.once("Column", (name) =>
    outputType(types, name, "A column's name and type.", () => ({
      name: { type: "String", description: "Its name in arguments, expressions and `rows`." },
      type: { type: "String", description: "Its type, as Spark prints it: `array<string>`." },
    })),
  );

export function edgeFields(node: Output): OutputSpecs {
  return {
    cursor: { type: "String", description: "The row's position, to pass as `after` or `before`." },
    node: { type: node, description: "The row." },
  };
}

export function connectionFields(types: TypeRegistry, node: Output, edge: Output): OutputSpecs {
  return {
    rows: { type: [scalar(types, "JSON")], description: "The page as JSON objects, whatever shape the steps give it." },
    nodes: { type: [node], description: "The page as typed objects." },
    edges: { type: [edge], description: "The page as typed objects, each with its cursor." },
    pageInfo: { type: pageInfo(types), description: "The cursors and flags for paging." },
    columns: { type: [columnType(types)], description: "The reshaped columns. No row is read for this." },
    totalCount: { type: "Int", description: "The number of reshaped rows, on all pages." },
    show: {
      type: "String",
      description: "The page as Spark's `show()` prints it.",
      args: {
        truncate: { type: "Int", defaultValue: 20, description: "The most characters in a cell, or 0 for all." },
      },
    },
    explain: { type: "String", description: "The plan, and what SQLite or Spark is asked." },
    warnings: { type: ["String"], description: "Likely slips in the arguments." },
  };
}
