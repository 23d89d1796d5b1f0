import fc from "fast-check";
import { execute, parse } from "graphql";
import { expect, test } from "vitest";
import { transformOf } from "../../src/graphql/request/arguments.ts";
import { environmentOf } from "../../src/graphql/request/backend.ts";
import { ConnectionPlan } from "../../src/graphql/request/connection-plan.ts";
import { hasCode } from "../../src/types/errors.ts";
import { apiOver } from "../support/database.ts";

// FUZZ_RUNS=1000000 npx vitest run test/server/cursor-fuzz
const RUNS = Number(process.env.FUZZ_RUNS ?? 2000);
/** Running a query takes far longer than reading its cursor. */
const QUERY_RUNS = Math.max(200, RUNS / 50);
const TAG_BYTES = 8;

const SQL = `
  CREATE TABLE t (id INTEGER PRIMARY KEY, name TEXT, x REAL, at DATETIME, data BLOB, tags TEXT);
  CREATE INDEX by_name ON t (name);
  INSERT INTO t VALUES (1, 'a', 0.5, '2024-02-29 10:00:00', x'01', '["p","q"]'), (2, NULL, 2, '2020-01-01 00:00:00', x'02', '["r"]');
  CREATE TABLE pairs (a TEXT, b INT, PRIMARY KEY (a, b)) WITHOUT ROWID;
  CREATE TABLE sealed (id INTEGER PRIMARY KEY, name TEXT);
  INSERT INTO pairs VALUES ('a', 1), ('a', 2);
  INSERT INTO sealed VALUES (1, 'a');
  CREATE VIEW v AS SELECT name FROM t;`;

const FIELDS = [
  "t(",
  't(explode: "tags"',
  't(orderBy: "name DESC"',
  't(orderBy: ["x", "at", "data", "tags", "struct(id, name)"]',
  't(explode: "tags", steps: { groupBy: { keys: "tags" } }',
  't(steps: [{ limit: 2 }, { join: { table: "pairs", column: "name", on: "a", as: "p" } }]',
  "pairs(",
  "sealed(",
  "v(",
];

const member = fc.oneof(
  fc.integer({ min: -2, max: 3 }).map(String),
  fc.bigInt({ min: -(2n ** 64n), max: 2n ** 64n }).map(String),
  fc.constantFrom("null", "1e999", "0.5", "2147483647", "9223372036854775807", "-9223372036854775808", '"\\ud800"'),
  fc.constantFrom('{"n":"NaN"}', '{"n":"Infinity"}', '{"b":"AA=="}', "{}", '{"n":{}}', "[".repeat(2000)),
  fc.json({ maxDepth: 2 }),
);

type Forgery = (cursor: string) => string;

/** Keeps the query's tag and all but one member of the position, so that most forgeries get past the first checks. */
const withMember = fc.tuple(fc.nat(), member).map(
  ([at, text]): Forgery =>
    (cursor) => {
      const bytes = Buffer.from(cursor, "base64url");
      const members = bytes.toString("utf8", TAG_BYTES + 1, bytes.length - 1).split(",");
      const position = `[${members.with(at % members.length, text)}]`;
      return Buffer.concat([bytes.subarray(0, TAG_BYTES), Buffer.from(position)]).toString("base64url");
    },
);
const withEdit = fc.tuple(fc.nat(60), fc.nat(3), fc.string({ unit: "binary", maxLength: 2 })).map(
  ([at, cut, text]): Forgery =>
    (cursor) =>
      cursor.slice(0, at) + text + cursor.slice(at + cut),
);
const forgery = fc.oneof(
  { arbitrary: withMember, weight: 3 },
  withEdit,
  fc.string().map(
    (text): Forgery =>
      () =>
        text,
  ),
);

const TIMEOUT = { timeout: 60_000 + RUNS };
const openTables = () => apiOver(SQL, { config: { tables: { sealed: { hideColumns: ["id"] } } } });

test("any text is read as a position that survives writing, or is BAD_CURSOR", TIMEOUT, async () => {
  const api = await openTables();
  const { backend } = await api.service.current();
  const targets = [];
  for (const { table, ...args } of [
    { table: "t", explode: ["tags"] },
    { table: "t", orderBy: ["name", "x", "at", "data", "tags", "struct(id, name)"] },
    { table: "pairs" },
    { table: "sealed" },
  ]) {
    const query = `query ($explode: [String!], $orderBy: [String!]) {
      ${table}(explode: $explode, orderBy: $orderBy, first: 1) { pageInfo { endCursor } } }`;
    const { pageInfo } = await api.get(query, args);
    const model = backend.model.sources.find(({ field }) => field === table);
    const { cursors } = new ConnectionPlan(
      model,
      transformOf(model, args, backend.limits),
      args,
      environmentOf(backend, {}),
    );
    expect(cursors.write(cursors.read(pageInfo.endCursor))).toBe(pageInfo.endCursor);
    targets.push({ cursors, cursor: pageInfo.endCursor });
  }
  const property = fc.property(fc.nat(targets.length - 1), forgery, (target, forge) => {
    const { cursors, cursor } = targets[target];
    let written: string;
    try {
      written = cursors.write(cursors.read(forge(cursor)));
    } catch (error) {
      return hasCode(error, "BAD_CURSOR");
    }
    return cursors.write(cursors.read(written)) === written;
  });
  fc.assert(property, { seed: 7, numRuns: RUNS });
});

test("any cursor gives a page or BAD_CURSOR", TIMEOUT, async () => {
  const api = await openTables();
  const { schema } = await api.service.current();
  const targets = [];
  for (const field of FIELDS) {
    const { pageInfo } = await api.get(`{ ${field} first: 1) { pageInfo { endCursor } } }`);
    for (const paging of ["first: 2, after", "last: 2, before"]) {
      const query = `query ($c: String) { ${field} ${paging}: $c) { rows pageInfo { hasNextPage hasPreviousPage } } }`;
      targets.push({ query, document: parse(query), cursor: pageInfo.endCursor });
    }
  }
  const outcomes = new Set<string>();
  const property = fc.asyncProperty(fc.nat(targets.length - 1), forgery, async (target, forge) => {
    const { query, document, cursor } = targets[target];
    const c = forge(cursor);
    const { errors } = await execute({ schema, document, variableValues: { c } });
    const outcome = errors ? errors[0].extensions.code : "page";
    if (outcome !== "page" && outcome !== "BAD_CURSOR") throw new Error(`${query} with ${c}: ${errors[0].stack}`);
    outcomes.add(outcome);
  });
  await fc.assert(property, { seed: 7, numRuns: QUERY_RUNS });
  expect(outcomes).toEqual(new Set(["page", "BAD_CURSOR"]));
});
