import fc from "fast-check";
import { execute, parse } from "graphql";
import { expect, test } from "vitest";
import { apiOver } from "../support/database.ts";

// FUZZ_RUNS=1000000 npx vitest run test/server/cursor-fuzz
const RUNS = Number(process.env.FUZZ_RUNS ?? 1000);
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

test("any cursor gives a page or BAD_CURSOR", { timeout: 60_000 + RUNS * 10 }, async () => {
  const api = await apiOver(SQL, { config: { tables: { sealed: { hideColumns: ["id"] } } } });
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
  await fc.assert(property, { seed: 7, numRuns: RUNS });
  expect(outcomes).toEqual(new Set(["page", "BAD_CURSOR"]));
});
