// Checks the package as its users get it: the last commit, installed in empty folders from a tarball and from git.
// It needs the npm registry, and some minutes where better-sqlite3 has to be compiled.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const ROOT = resolve(import.meta.dirname, "..");
const SHARED = ["graphql", "drizzle-orm", "@pothos/core"];
const SQLITE_BUILD = "node_modules/better-sqlite3/build";
const RESHAPEQL = ["--no-install", "reshapeql"];

const QUERY = 'query Tags { data(split: {column: "tags", separator: ";"}, explode: "tags") { rows } }';
const ANSWER = { data: { data: { rows: ["a", "b"].map((tags) => ({ name: "x", tags })) } } };

const USER_FILES = {
  "data.csv": "name,tags\nx,a;b\n",
  "tags.graphql": QUERY,
  "codegen.mts": `
    import type { CodegenConfig } from "@graphql-codegen/cli";
    import { preset } from "reshapeql/codegen";
    const generates = { "generated/": { preset } };
    export default { schema: "schema.graphql", documents: "tags.graphql", generates } satisfies CodegenConfig;`,
  "library.mts": `
    import { graphql } from "graphql";
    import { openReshape } from "reshapeql";
    const reshape = await openReshape("data.sqlite");
    console.log(JSON.stringify(await graphql({ schema: await reshape.schema(), source: ${JSON.stringify(QUERY)} })));
    await reshape.close();`,
};

function run(cwd: string, command: string, ...args: string[]): string {
  console.log(`$ ${command} ${args.join(" ")}`);
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function runTool(cwd: string, name: string, ...args: string[]): void {
  console.log(`$ ${name} ${args.join(" ")}`);
  execFileSync(join(ROOT, "node_modules/.bin", name), args, { cwd, stdio: "inherit" });
}

/** A clone holds only what is committed, so nothing that merely lies in the working tree can be packed. */
function pack(folder: string): string {
  const clone = join(folder, "clone");
  run(folder, "git", "clone", "--quiet", ROOT, clone);
  symlinkSync(join(ROOT, "node_modules"), join(clone, "node_modules"));
  run(clone, "npm", "pack", "--loglevel=warn", "--pack-destination", folder);
  return join(folder, readdirSync(folder).find((name) => name.endsWith(".tgz")) as string);
}

function newProject(path: string): string {
  mkdirSync(path);
  run(path, "npm", "init", "-y");
  for (const [name, text] of Object.entries(USER_FILES)) writeFileSync(join(path, name), text);
  return path;
}

async function checkServer(project: string): Promise<void> {
  console.log("$ npx reshapeql serve data.csv");
  // A group of its own, so that the server stops with npx.
  const server = spawn("npx", [...RESHAPEQL, "serve", "data.csv", "--port", "0"], {
    cwd: project,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  const { value: line = "" } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
  try {
    const url = /http:\S+/.exec(line)?.[0] ?? assert.fail("The server printed no URL.");
    const headers = { "content-type": "application/json" };
    const answer = await fetch(url, { method: "POST", headers, body: JSON.stringify({ query: QUERY }) });
    assert.deepEqual(await answer.json(), ANSWER);

    const page = await (await fetch(url, { headers: { accept: "text/html" } })).text();
    const script = /<script[^>]* src="([^"]+)"/.exec(page)?.[1] ?? assert.fail(`This is not the explorer: ${page}`);
    const asset = await fetch(new URL(script, url));
    assert.match(`${asset.status} ${asset.headers.get("content-type")}`, /^200 text\/javascript/);
    assert.ok(await asset.text());
  } finally {
    if (line !== "") process.kill(-(server.pid as number));
    await closed;
  }
}

/** An import applies the migrations, and the demo is read from the package's own files. */
function checkCommands(project: string): void {
  const reshapeql = (...args: string[]): string => run(project, "npx", ...RESHAPEQL, ...args);
  reshapeql("import", "data.sqlite", "data.csv");
  assert.ok(readFileSync(join(project, "data.sqlite")).includes("_reshapeql_migrations"), "No migration was applied.");
  assert.match(reshapeql("schema"), /^type CountriesRow/m);
  writeFileSync(join(project, "schema.graphql"), reshapeql("schema", "data.sqlite"));
}

function checkBesideOwnPackages(project: string): void {
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const own = [...SHARED, "@graphql-codegen/cli"].map((name) => `${name}@${devDependencies[name]}`);
  run(project, "npm", "install", ...own);
  for (const name of SHARED) {
    const copies: { location: string }[] = JSON.parse(run(project, "npm", "query", `[name="${name}"]`));
    assert.deepEqual(
      copies.map(({ location }) => location),
      [`node_modules/${name}`],
    );
  }
  runTool(project, "tsc", "library.mts", "codegen.mts", "--strict", "--skipLibCheck", "--module", "nodenext");
  assert.deepEqual(JSON.parse(run(project, "node", "library.mjs")), ANSWER);
  run(project, "npx", "--no-install", "graphql-codegen", "--config", "codegen.mts");
  assert.match(
    readFileSync(join(project, "generated/graphql.ts"), "utf8"),
    /rows: Array<\{ name: string \| null, tags: string \| null \}>/,
  );
}

async function checkInstalled(project: string): Promise<void> {
  await checkServer(project);
  checkCommands(project);
  checkBesideOwnPackages(project);
}

const folder = mkdtempSync(join(tmpdir(), "reshapeql-package-"));
try {
  const tarball = pack(folder);
  runTool(folder, "publint", tarball, "--strict");
  runTool(folder, "attw", tarball, "--profile", "esm-only");

  const fromTarball = newProject(join(folder, "from-tarball"));
  run(fromTarball, "npm", "pkg", "set", "allowScripts.better-sqlite3=true", "--json");
  run(fromTarball, "npm", "install", tarball);
  await checkInstalled(fromTarball);

  const fromGit = newProject(join(folder, "from-git"));
  // This one borrows the other's better-sqlite3, rather than compile the same thing again.
  run(fromGit, "npm", "pkg", "set", "allowScripts.better-sqlite3=false", "--json");
  run(fromGit, "npm", "install", `git+${pathToFileURL(join(folder, "clone"))}`);
  cpSync(join(fromTarball, SQLITE_BUILD), join(fromGit, SQLITE_BUILD), { recursive: true });
  await checkInstalled(fromGit);
  console.log("The package works from a tarball and from a git URL.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
