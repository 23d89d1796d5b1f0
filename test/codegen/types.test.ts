import { spawnSync } from "node:child_process";
import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { generate } from "@graphql-codegen/cli";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/database.ts";
import { sdlOf } from "./generate.ts";

const EVENTS = "CREATE TABLE events (id INTEGER PRIMARY KEY, day TEXT, at TEXT, extra TEXT, tags TEXT, scores TEXT)";
const TYPES = { day: "DATE", at: "TIMESTAMP", extra: "VARIANT", tags: "ARRAY<STRING>", scores: "MAP<STRING,INT>" };

// The compiler is slow to start, so one run checks every `.types.ts` file.
test("our preset, the stock one and gql.tada give the types that are expected of them", async () => {
  const project = scratchFolder();
  const schema = join(project, "schema.graphql");
  cpSync(join(import.meta.dirname, "project"), project, { recursive: true });
  cpSync(join(import.meta.dirname, "clients"), join(project, "clients"), {
    recursive: true,
    filter: (path) => !path.endsWith(".test.ts"),
  });
  symlinkSync(resolve("node_modules"), join(project, "node_modules"), "junction");
  writeFileSync(schema, await sdlOf(EVENTS, { tables: { events: { types: TYPES } } }));

  await generate({
    schema,
    documents: join(project, "stock.types.ts"),
    generates: { [`${project}/stock/`]: { preset: "client" } },
    config: { scalars: { JSON: "unknown", BigInt: "number | string", Date: "string", Timestamp: "string" } },
    silent: true,
  });
  const run = (script: string, ...args: string[]) =>
    spawnSync(process.execPath, [resolve("node_modules", script), ...args], { cwd: project, encoding: "utf8" });
  const tada = run("gql.tada/bin/cli.js", "generate", "output", "--output", "graphql-env.d.ts");
  expect(tada.status, tada.stderr).toBe(0);

  const compiled = run("typescript/bin/tsc");
  expect(compiled.stdout).toBe("");
  expect(compiled.status).toBe(0);
});
