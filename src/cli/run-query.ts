import { once } from "node:events";
import { type DocumentNode, execute, GraphQLError, type GraphQLSchema, parse, validate } from "graphql";
import type { Row } from "../engine/engine.ts";
import { printable, printableLines } from "../export/printable.ts";
import { showTable } from "../export/show.ts";
import { exportText, type TextFormat } from "../export/text-formats.ts";
import type { Arguments } from "../graphql/request/selection.ts";
import { type WholeResult, wholeResult } from "../graphql/request/whole-result.ts";
import type { Served } from "../service.ts";

const TABLE_CELL_WIDTH = 60;

async function write(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

function validated(schema: GraphQLSchema, query: string): { document?: DocumentNode; errors: readonly GraphQLError[] } {
  try {
    const document = parse(query);
    const errors = validate(schema, document);
    return errors.length > 0 ? { errors } : { document, errors };
  } catch (error) {
    if (error instanceof GraphQLError) return { errors: [error] };
    throw error;
  }
}

/** One page, as the server would give it. */
async function writeTable({ columns, rows: parts, pageRows: most }: WholeResult): Promise<void> {
  const rows: Row[] = [];
  for await (const part of parts) if (rows.push(...part) > most) break;
  const table = showTable(columns, rows.slice(0, most), {
    truncate: TABLE_CELL_WIDTH,
    hasMore: rows.length > most,
    escape: printable,
  });
  await write(`${table.trimEnd()}\n`);
}

/** Prints a query's result. Control characters in the data are spelt out, except in CSV that goes to a file. */
export async function runQuery(
  { schema, backend }: Served,
  query: string,
  variables: Arguments | undefined,
  format: "json" | "table" | TextFormat,
): Promise<void> {
  const { document, errors } = validated(schema, query);
  if (format === "json") {
    const result = document ? await execute({ schema, document, variableValues: variables }) : { errors };
    await write(`${printableLines(JSON.stringify(result, null, 2))}\n`);
    if (result.errors) throw result.errors[0];
    return;
  }
  if (!document) throw errors[0];
  const result = wholeResult(backend, schema, { document, variables });
  if (format === "table") return writeTable(result);
  const escapes = format === "jsonl" || process.stdout.isTTY;
  for await (const text of exportText(format, result.columns, result.rows))
    await write(escapes ? printableLines(text) : text);
}
