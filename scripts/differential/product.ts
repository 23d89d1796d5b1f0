import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { variantMember } from "../../src/expr/cast/variant.ts";
import type { Step } from "../../src/plan/step.ts";
import { structOf, typeDdl, VARIANT } from "../../src/types/data-type.ts";
import { parseJson } from "../../src/types/parse-json.ts";
import { toJsonText } from "../../src/types/to-json.ts";
import type { Value } from "../../src/types/value.ts";
import type { Table } from "./evaluate.ts";

const CLI = ["--import", "tsx", fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url))];

export interface Page {
  readonly columns: { name: string; type: string }[];
  readonly totalCount: number;
  /** Each row as JSON text. */
  readonly rows: string[];
  readonly pageInfo: { hasNextPage: boolean; hasPreviousPage: boolean; startCursor?: string; endCursor?: string };
}

export interface Paging {
  readonly first?: number;
  readonly after?: string;
  readonly last?: number;
  readonly before?: string;
}

export interface Product {
  /** The columns alone, or with `paging` a whole page. An error comes as its code and message. */
  ask(steps: readonly Step[], paging?: Paging): Promise<Page | string>;
  close(): void;
}

async function ask(url: string, steps: readonly Step[], paging?: Paging): Promise<Page | string> {
  const rest = paging ? "totalCount rows pageInfo { hasNextPage hasPreviousPage startCursor endCursor }" : "";
  const query = `query ($steps: [Step!], $first: Int, $after: String, $last: Int, $before: String) {
    t(steps: $steps, first: $first, after: $after, last: $last, before: $before) { columns { name type } ${rest} } }`;
  const body = JSON.stringify({ query, variables: { steps, ...paging } });
  const text = await (
    await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body })
  ).text();
  const { data, errors } = JSON.parse(text);
  if (errors) return `${errors[0].extensions?.code}: ${errors[0].message}`;
  // `JSON.parse` reorders the keys of maps.
  const rows = ["data", "t", "rows"].reduce(variantMember, parseJson(text)) as Value[] | null;
  return { ...data.t, rows: rows?.map((row) => toJsonText(row, VARIANT)) };
}

/** Imports the table as `t` and serves it on loopback, through the command line. */
export async function startProduct({ fields, rows }: Table): Promise<Product> {
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-differential-"));
  const [database, file] = [join(folder, "t.db"), join(folder, "t.jsonl")];
  writeFileSync(file, rows.map((row) => toJsonText(row, structOf(fields))).join("\n"));
  const schema = fields.map(({ name, type }) => `${name} ${typeDdl(type)}`).join();
  execFileSync(process.execPath, [...CLI, "import", database, file, "--schema", schema], { stdio: "pipe" });
  const server = spawn(process.execPath, [...CLI, "serve", database, "--port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  server.once("exit", () => rmSync(folder, { recursive: true }));
  for await (const line of createInterface({ input: server.stdout })) {
    const url = /http:\S+/.exec(line)?.[0];
    server.stdout.resume();
    if (url) return { ask: (steps, paging) => ask(url, steps, paging), close: () => server.kill() };
  }
  throw new Error("The server stopped before it was ready.");
}
