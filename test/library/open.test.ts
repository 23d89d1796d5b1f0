import { resolve } from "node:path";
import SchemaBuilder from "@pothos/core";
import Database from "better-sqlite3";
import { drizzle } from "drizzle-orm/better-sqlite3";
import { blob, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { execute, graphql, parse } from "graphql";
import { describe, expect, onTestFinished, test } from "vitest";
import { openReshape, reshapeRows } from "../../src/index.ts";
import { makeDatabase } from "../support/database.ts";

async function opened(database, options = {}) {
  const api = await openReshape(database, options);
  onTestFinished(() => api.close());
  const ask = async (source: string, contextValue = {}) =>
    JSON.parse(JSON.stringify(await graphql({ schema: await api.schema(), source, contextValue })));
  return { api, ask };
}

describe("a Drizzle database", () => {
  const posts = sqliteTable("posts", {
    id: integer().primaryKey(),
    body: text(),
    tags: text({ mode: "json" }),
    extra: blob({ mode: "json" }),
    isDraft: integer({ mode: "boolean" }),
    createdAt: integer({ mode: "timestamp" }),
    seen: integer("seen_ms", { mode: "timestamp_ms" }),
  });
  const SQL = `CREATE TABLE posts (id INTEGER PRIMARY KEY, body TEXT, tags TEXT, extra BLOB, is_draft INTEGER, created_at INTEGER, seen_ms INTEGER, secret TEXT);
    CREATE TABLE sessions (token TEXT);`;
  const row = {
    id: 1,
    body: "[1]",
    tags: ["a"],
    extra: [1],
    isDraft: true,
    createdAt: new Date(5000),
    seen: new Date(5),
  };

  function connect(path: string) {
    const db = drizzle(new Database(path), { casing: "snake_case" });
    onTestFinished(() => db.$client.close());
    db.$client.exec(SQL);
    db.insert(posts).values(row).run();
    return db;
  }

  test.each(["memory", "a file"])("in %s is read by its modes, and only as far as it is defined", async (where) => {
    const db = connect(where === "memory" ? ":memory:" : makeDatabase(""));
    const { ask } = await opened({ db, tables: { posts, other: 5 } });
    expect((await ask("{ tables { name } posts { rows } }")).data).toEqual({
      tables: [{ name: "posts" }],
      posts: {
        rows: [
          {
            id: 1,
            body: "[1]",
            tags: ["a"],
            extra: [1],
            is_draft: true,
            created_at: "1970-01-01T00:00:05.000Z",
            seen_ms: "1970-01-01T00:00:00.005Z",
          },
        ],
      },
    });
    db.insert(posts).values({ id: 2 }).run();
    expect((await ask("{ posts { totalCount } }")).data.posts.totalCount).toBe(2);
  });

  test("reads back what a mutation wrote", async () => {
    const db = connect(makeDatabase(""));
    const { ask } = await opened({ db, tables: [posts] }, { write: true });
    const values =
      'id: 2, body: "[1]", tags: ["a"], extra: [1], is_draft: true, created_at: "1970-01-01T00:00:05Z", seen_ms: "1970-01-01T00:00:00.005Z"';
    expect((await ask(`mutation { insertPosts(rows: {${values}}) { totalCount } }`)).errors).toBeUndefined();
    expect(db.select().from(posts).all()).toEqual([row, { ...row, id: 2 }]);
  });
});

const NOTES = `CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO people VALUES (1, 'a'), (2, 'b');
  CREATE TABLE notes (id INTEGER PRIMARY KEY, owner INTEGER, person_id INTEGER REFERENCES people, body TEXT, tags TEXT);
  INSERT INTO notes VALUES (1, 1, 1, '10', '["x","y"]'), (2, 2, 1, 'private', '["private"]'), (3, 1, 2, '30', '["x"]');
  CREATE VIEW everything AS SELECT body FROM notes;`;

describe("allowRows", () => {
  const options = {
    write: true,
    tables: { notes: { hideColumns: ["owner"] } },
    views: { flat: { table: "notes", steps: [{ explode: { column: "tags" } }] } },
    allowRows: (table, { user }) =>
      table === "notes" ? user !== undefined && { where: "owner = :user", params: { user } } : undefined,
  };

  test.each([
    ["a page", "{ notes { totalCount rows explain } }"],
    ["a filter", "{ notes(filter: {id: {eq: 2}}) { rows } }"],
    ["a lookup", "{ notesByKey(id: 2) { body } }"],
    ["a group", '{ notes(steps: [{select: "collect_list(body)"}]) { rows } }'],
    ["a sort by key", '{ notes(orderBy: "id DESC") { rows } }'],
    ["a join", '{ people(steps: [{join: {table: "notes", column: "id", on: "id"}}]) { rows } }'],
    ["a relation", "{ people { nodes { notes { rows } } } }"],
    ["a view", "{ flat { rows } }"],
    ["a join to a view", '{ people(steps: [{join: {table: "flat", column: "id", on: "person_id"}}]) { rows } }'],
    ["an error", '{ notes(where: "cast(body AS INT) > 0") { rows } }'],
    ["an update", "mutation { updateNotes(all: true, set: {person_id: 2}) { rows } }"],
    ["a delete", "mutation { deleteNotes(all: true) { rows } }"],
  ])("holds through %s", async (_, query) => {
    const { ask } = await opened(makeDatabase(NOTES), options);
    const mine = await ask(query, { user: 1 });
    expect(mine.errors).toBeUndefined();
    expect(JSON.stringify(mine)).not.toMatch(/private|owner/);
    expect(JSON.stringify(await ask(query, { user: 2 }))).toContain("private");
  });

  test("holds through an export, and false allows nothing", async () => {
    const { api, ask } = await opened(makeDatabase(NOTES), options);
    const { fetch } = api.handler({ context: (request) => ({ user: Number(request.headers.get("x-user")) }) });
    const query = encodeURIComponent("{ notes { nodes { body } } }");
    const response = await fetch(
      new Request(`http://localhost/graphql/export?format=csv&query=${query}`, { headers: { "x-user": "1" } }),
    );
    expect(response).toBeInstanceOf(Response);
    expect(await response.text()).toBe("body\r\n10\r\n30\r\n");
    expect((await ask("{ notes { totalCount } }")).data.notes.totalCount).toBe(0);
  });

  test("holds when two users send the same query", async () => {
    const { api } = await opened(makeDatabase(NOTES), options);
    const [schema, document] = [await api.schema(), parse("{ notes { totalCount } }")];
    const countFor = async (user) =>
      (await execute({ schema, document, contextValue: { user } })).data.notes.totalCount;
    expect([await countFor(1), await countFor(2)]).toEqual([2, 1]);
  });

  test.each([
    ["a SQL view over the table", "{ everything { rows } }"],
    ["a row that its writer could not see", 'mutation { insertNotes(rows: {body: "x"}) { totalCount } }'],
    ["dropping the table", 'mutation { dropTable(name: "notes") }'],
  ])("forbids %s", async (_, query) => {
    const { ask } = await opened(makeDatabase(NOTES), options);
    expect((await ask(query, { user: 1 })).errors[0].extensions.code).toBe("FORBIDDEN");
  });
});

test("a field in your own Pothos schema takes transforms, and can follow its parent", async () => {
  const { api } = await opened(makeDatabase(NOTES));
  const builder = new SchemaBuilder({});
  builder.objectRef("PageInfo").implement({ fields: (t) => ({ mine: t.int({ resolve: () => 1 }) }) });
  const user = builder
    .objectRef("User")
    .implement({ fields: (t) => ({ notes: api.field(t, "notes", { match: ({ id }) => ({ owner: id }) }) }) });
  builder.queryType({
    fields: (t) => ({
      users: t.field({ type: [user], resolve: () => [{ id: 1 }, { id: 2 }, {}] }),
      all: api.field(t, "notes"),
    }),
  });
  const source =
    '{ all { totalCount } users { notes(explode: "tags", filter: {id: {lt: 3}}) { nodes { tagsItem person { name } } } } }';
  const node = (tagsItem) => ({ tagsItem, person: { name: "a" } });
  expect(await graphql({ schema: builder.toSchema(), source })).toEqual({
    data: {
      all: { totalCount: 3 },
      users: [[node("x"), node("y")], [node("private")], []].map((nodes) => ({ notes: { nodes } })),
    },
  });
});

test("closing waits for a request under way, and refuses all that come later", async () => {
  const { api } = await opened(makeDatabase(NOTES));
  const { fetch } = api.handler();
  const ask = () => fetch(new Request("http://localhost/graphql?query={notes{totalCount}}"));
  const early = ask();
  await api.close();
  expect(await (await early).json()).toEqual({ data: { notes: { totalCount: 3 } } });
  expect((await ask()).status).toBe(503);
  await expect(api.schema()).rejects.toMatchObject({ code: "ENGINE_UNAVAILABLE" });
  expect(() => api.handler()).toThrow("has been closed");
});

test("an option that is misspelt or of the wrong kind is refused, since ignoring it could leave data on show", async () => {
  const path = makeDatabase(NOTES);
  const { api } = await opened(path);
  expect(() => api.handler({ tokn: "x" })).toThrow(
    "tokn: There is no such option. Those of handler are endpoint, token,",
  );
  expect(() => api.handler({ cors: "*" })).toThrow(/^cors: .*Expected Array/);
  expect(() => api.field({}, "notes", { matches: () => ({}) })).toThrow("matches: There is no such option");
  await expect(openReshape(path, { server: {} })).rejects.toThrow("server: There is no such option");
  await expect(openReshape(path, { write: "false" })).rejects.toMatchObject({ code: "BAD_TRANSFORM" });
  await expect(openReshape(undefined)).rejects.toThrow("Give a SQLite file's path");
  await expect(reshapeRows([], [], { limits: { maxStep: 1 } })).rejects.toThrow("limits.maxStep");
});

test("a file that cannot be opened is named in full, since a relative path may have led elsewhere", async () => {
  await expect(openReshape("absent.sqlite")).rejects.toMatchObject({
    code: "ENGINE_UNAVAILABLE",
    message: `${resolve("absent.sqlite")}: The database file is missing.`,
  });
});

test("the package exports these values and no others", async () => {
  expect(Object.keys(await import("../../src/index.ts")).sort()).toEqual([
    "ReshapeError",
    "openReshape",
    "reshapeRows",
  ]);
  expect(Object.keys(await import("../../src/codegen/plugin.ts"))).toEqual(["preset"]);
});

describe("reshapeRows", () => {
  test("runs steps over plain objects", async () => {
    const rows = [
      { at: new Date(0), tags: ["a", "b"], big: 2n ** 60n },
      { tags: ["b"], day: "2024-01-01" },
    ];
    expect(
      await reshapeRows(rows, [{ explode: { column: "tags" } }, { where: "tags = :tag" }], { params: { tag: "b" } }),
    ).toEqual([
      { at: "1970-01-01T00:00:00.000Z", tags: "b", big: "1152921504606846976", day: null },
      { at: null, tags: "b", big: null, day: "2024-01-01" },
    ]);
    expect(await reshapeRows([], [{ select: ["count(*) AS n"] }], { schema: "id INT" })).toEqual([{ n: 0 }]);
  });

  test("throws coded errors", async () => {
    await expect(reshapeRows([{ n: "x" }], [], { schema: "n INT" })).rejects.toMatchObject({
      code: "BAD_VALUE",
      message: 'rows[0], column "n": "x" does not fit the type int.',
    });
    await expect(reshapeRows([{ n: 1 }], [{ explode: { column: "m" } }])).rejects.toMatchObject({
      code: "BAD_TRANSFORM",
    });
    await expect(reshapeRows([{ n: 1, N: 2 }], [])).rejects.toThrow("two columns");
  });
});
