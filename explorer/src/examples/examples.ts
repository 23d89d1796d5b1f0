import { findByName, sameName } from "../../../src/types/names.ts";
import type { Table } from "../api/tables.ts";
import { bestCategory, bestCollection, bestDelimited, type Delimited } from "./choose.ts";
import { identifier, literal, operationName } from "./quoting.ts";
import type { Sample } from "./sample.ts";

const NO_TABLES = `# This database has no tables yet. Load a file with
#   reshapeql import DATABASE FILE
# and then reload this page.
`;

export const LIST_TABLES = `query Tables {
  tables {
    name
    field
    columns {
      name
      type
    }
  }
}
`;

function example(comment: string, name: string, { field }: Table, args: readonly string[]): string {
  const lines = [...args, "first: 20"].flatMap((argument) => argument.split("\n"));
  return `# ${comment}
query ${name} {
  ${field}(
${lines.map((line) => `    ${line}`).join("\n")}
  ) {
    rows
    totalCount
  }
}
`;
}

const steps = (...list: string[]): string => `steps: [\n${list.map((step) => `  ${step}`).join("\n")}\n]`;
const expressions = (names: readonly string[]): string =>
  `[${names.map((name) => literal(identifier(name))).join(", ")}]`;

/** In a wide table the reshaped column would be out of sight, so only two plain ones are kept beside it. */
function narrowing({ table, column }: Sample, made: readonly string[]): string[] {
  if (table.columns.length <= 4) return [];
  const others = table.columns.filter((other) => other !== column && !other.type.includes("<")).slice(0, 2);
  return [steps(`{ select: ${expressions([...others.map(({ name }) => name), ...made])} }`)];
}

function counting(name: string): string[] {
  const count = sameName(name, "n") ? "times" : "n";
  const groupBy = `{\n    groupBy: {\n      keys: ${expressions([name])}\n      aggregates: ["count(*) AS ${count}"]\n    }\n  }`;
  return [steps(groupBy), `orderBy: "${count} DESC"`];
}

const splitting = ({ column, separator }: Delimited): string[] => [
  `split: {\n  column: ${literal(column.name)}\n  separator: ${literal(separator)}\n  trim: true\n}`,
  `explode: ${literal(column.name)}`,
];

function explode(sample: Sample, kind: "array" | "map"): string {
  const { name } = sample.column;
  const [member, made] = kind === "map" ? ["entry", ["key", "value"]] : ["element", [name]];
  const args = [`explode: ${literal(name)}`, ...narrowing(sample, made)];
  return example(`A row for each ${member} of ${literal(name)}.`, operationName("Explode", name), sample.table, args);
}

function split(sample: Delimited): string {
  const { name } = sample.column;
  const args = [...splitting(sample), ...narrowing(sample, [name])];
  return example(
    `${literal(name)} looks like a list: a row for each part.`,
    operationName("Split", name),
    sample.table,
    args,
  );
}

function count(sample: Sample, before: readonly string[] = []): string {
  const { name } = sample.column;
  const comment = `The commonest ${before.length > 0 ? "parts" : "values"} of ${literal(name)}.`;
  return example(comment, operationName("Count", name), sample.table, [...before, ...counting(name)]);
}

const browse = (table: Table): string =>
  example("Press Ctrl+Space among the arguments to see the rest.", operationName("Browse", table.name), table, []);

/** A map explodes to `key` and `value`, which must be free. */
const hasRoomForEntries = ({ table }: Sample): boolean =>
  !findByName(table.columns, "key") && !findByName(table.columns, "value");

/** The queries of the opening tabs. */
export function examplesFor(tables: readonly Table[], samples: readonly Sample[]): string[] {
  if (tables.length === 0) return [NO_TABLES + LIST_TABLES];
  const array = bestCollection(samples, "array");
  const map = bestCollection(samples.filter(hasRoomForEntries), "map");
  const delimited = bestDelimited(samples);
  const category = bestCategory(samples.filter(({ column }) => column !== delimited?.column));
  const reshaping = [
    array && explode(array, "array"),
    delimited && split(delimited),
    category && count(category),
    map && explode(map, "map"),
    delimited && count(delimited, splitting(delimited)),
  ].filter((query) => query !== undefined);
  const readable = samples.toSorted((a, b) => b.values.length - a.values.length)[0]?.table ?? tables[0];
  return [...reshaping, browse(readable), LIST_TABLES].slice(0, 4);
}
