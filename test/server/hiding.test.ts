import Database from "better-sqlite3";
import { getIntrospectionQuery } from "graphql";
import { expect, onTestFinished, test } from "vitest";
import { openApi, runSql } from "../support/database.ts";
import { send, serving } from "./harness.ts";

// Every hidden name and value holds "secret", so one search of an answer finds any leak.
const SQL = `
  CREATE TABLE secret_vault (id INTEGER PRIMARY KEY, note TEXT);
  CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT, secret_pin TEXT UNIQUE DEFAULT 'secret0' CHECK (name <> 'checked' OR secret_pin = 'secret9'),
    vault_id INTEGER REFERENCES secret_vault, shout TEXT AS (upper(secret_pin)));
  CREATE TABLE posts (id INTEGER PRIMARY KEY, person_id INTEGER REFERENCES people, pin TEXT REFERENCES people (secret_pin));
  CREATE TABLE keyed (secret_key TEXT PRIMARY KEY, label TEXT) WITHOUT ROWID;
  CREATE TABLE numbered (secret_id INTEGER PRIMARY KEY, label TEXT);
  CREATE TABLE needy (label TEXT, secret_needed TEXT NOT NULL);
  CREATE INDEX by_name ON people (name, secret_pin);
  INSERT INTO secret_vault VALUES (1, 'secret note');
  INSERT INTO people VALUES (1, 'ann', 'secret1', 1), (2, 'bob', 'secret2', 1);
  INSERT INTO posts VALUES (1, 1, NULL);
  INSERT INTO keyed VALUES ('secret3', 'a'), ('secret4', 'b');
  INSERT INTO numbered VALUES (987654321, 'a');
  CREATE VIEW names AS SELECT name FROM people;
  CREATE VIEW starred AS SELECT * FROM people;
  CREATE VIEW renamed AS SELECT "SECRET_PIN" AS code FROM people;
  CREATE VIEW layered AS SELECT code FROM renamed;
  CREATE VIEW probing AS SELECT name FROM people WHERE EXISTS (SELECT 1 FROM secret_vault);
  CREATE VIEW by_rowid AS SELECT rowid AS n FROM numbered;
  CREATE VIRTUAL TABLE outside USING fts5(note, content = secret_vault, content_rowid = id);
  INSERT INTO outside (outside) VALUES ('rebuild');
  CREATE VIRTUAL TABLE docs USING fts5(title, secret_body);
  INSERT INTO docs VALUES ('open', 'secret words');
  CREATE VIRTUAL TABLE terms USING fts5vocab(docs, row);
  CREATE VIEW shadowed AS SELECT c1 FROM docs_content;`;

const tables = {
  secret_vault: { hidden: true },
  people: { hideColumns: ["SECRET_pin"] },
  keyed: { hideColumns: ["secret_key"] },
  numbered: { hideColumns: ["secret_id"] },
  needy: { hideColumns: ["secret_needed"] },
  docs: { hideColumns: ["secret_body"] },
};
const LEAK = /secret|987654321/i;
const hiding = () => serving(SQL, { config: { tables }, write: true });

/** An answer's text, with anything that might be a cursor decoded. */
const exposed = (body: string) =>
  body + (body.match(/[\w-]{12,}/g) ?? []).map((word) => Buffer.from(word, "base64url").toString("latin1"));

test("nothing hidden is in the schema, nor in any table, view, cursor, plan or download", async () => {
  const api = await hiding();
  const names = (await api.ask("{ tables { name } }")).json.data.tables.map(({ name }) => name);
  expect(names.toSorted()).toEqual(["docs", "keyed", "names", "needy", "numbered", "people", "posts"]);
  expect.soft((await api.ask(getIntrospectionQuery())).body.match(/.{0,40}secret.{0,20}/i)).toBeNull();
  for (const name of names) {
    const query = `{ ${name} { rows columns { name } show explain warnings edges { cursor } pageInfo { endCursor } } }`;
    const { body, fault } = await api.ask(query);
    expect(fault).toBeUndefined();
    expect.soft(exposed(body), name).not.toMatch(LEAK);
    expect.soft((await send(api.exportUrl(query))).body, name).not.toMatch(LEAK);
  }
});

test("nothing hidden comes with a star, a join, a relation, a saved view or a write", async () => {
  const api = await hiding();
  const join = '{ join: { table: "people", column: "person_id", on: "id", as: "who" } }';
  for (const query of [
    '{ people(steps: { select: ["*", "to_json(struct(*)) AS j"] }) { rows } }',
    '{ people(filter: { name: { eq: "ann" } }, orderBy: "name") { explain edges { cursor } } }',
    '{ keyed(orderBy: "label", steps: { distinct: true }) { explain edges { cursor } } }',
    `{ posts(steps: [${join}, { select: "who.*" }]) { rows } }`,
    `{ posts(steps: ${join}) { rows explain columns { type } } }`,
    '{ posts { nodes { person { asJson(expr: "struct(*)") posts { explain } } } } }',
    'mutation { saveView(name: "saved", table: "people", steps: { select: "*" }) { columns { name } } }',
    "{ saved { rows explain } }",
    'mutation { insertPeople(rows: { name: "cy" }) { rows } }',
    'mutation { updateKeyed(set: { label: "c" }, all: true) { rows explain edges { cursor } } }',
    "mutation { deleteNumbered(all: true) { rows edges { cursor } } }",
  ]) {
    const { body, fault } = await api.ask(query);
    expect.soft(fault, query).toBeUndefined();
    expect.soft(exposed(body), query).not.toMatch(LEAK);
  }
});

test("a hidden name is refused just as one that does not exist", async () => {
  const api = await hiding();
  const attempts = (column, table) => [
    `{ people { nodes { ${column} } } }`,
    `{ people(filter: { ${column}: { eq: "x" } }) { rows } }`,
    `{ people(where: "${column} > 'm'") { totalCount } }`,
    `{ people(orderBy: "\`${column}\`") { rows } }`,
    `{ people(steps: { unpivot: { columns: "${column}" } }) { rows } }`,
    `{ people { nodes { asString(expr: "${column}") } } }`,
    `{ posts(steps: { join: { table: "people", column: "pin", on: "${column}", as: "p" } }) { rows } }`,
    `{ posts(steps: { join: { table: "${table}", column: "id", on: "id", as: "p" } }) { rows } }`,
    `{ ${table} { rows } }`,
    `mutation { updatePeople(set: { ${column}: "x" }, all: true) { rows } }`,
    `mutation { saveView(name: "v", table: "people", steps: { select: "${column}" }) { name } }`,
    `mutation { saveView(name: "v", table: "${table}", steps: []) { name } }`,
    `mutation { dropTable(name: "${table}") }`,
  ];
  const faults = (column, table) =>
    Promise.all(attempts(column, table).map(async (query) => (await api.ask(query)).fault));
  const unknown = await faults("secret_pix", "secret_vaulx");
  expect(unknown.join()).not.toMatch(/secret_pin|secret_vault/);
  expect(unknown).not.toContain(undefined);
  expect(await faults("secret_pin", "secret_vault")).toEqual(
    unknown.map((fault) => fault.replaceAll("secret_pix", "secret_pin").replaceAll("secret_vaulx", "secret_vault")),
  );
});

test("errors about rows name nothing hidden", async () => {
  const api = await hiding();
  await api.ask('mutation { insertPeople(rows: { name: "takes the default" }) { totalCount } }');
  for (const query of [
    '{ keyed(where: "CAST(label AS INT) = 1") { rows } }',
    '{ numbered(where: "CAST(label AS INT) = 1") { rows } }',
    '{ numbered(where: "rowid > 1") { rows } }',
    '{ docs(search: "words") { rows } }',
    '{ posts(steps: { join: { table: "docs_content", column: "id", on: "id", as: "d" } }) { rows } }',
    'mutation { insertPeople(rows: { name: "same default" }) { rows } }',
    'mutation { updatePeople(set: { name: "checked" }, all: true) { rows } }',
    'mutation { insertNeedy(rows: { label: "x" }) { rows } }',
  ]) {
    const { body, fault } = await api.ask(query);
    expect.soft(fault, query).toMatch(/^(BAD_|FORBIDDEN|GRAPHQL_VALIDATION)/);
    expect.soft(body, query).not.toMatch(LEAK);
  }
});

test("a view that was saved before the hiding, or added by another program since, is not served", async () => {
  const open = await serving(SQL, { write: true });
  await open.ask(
    'mutation { saveView(name: "earlier", table: "people", steps: { select: "secret_pin AS p" }) { name } }',
  );
  const api = await openApi(open.path, { config: { tables } });
  onTestFinished(() => api.service.close());
  runSql(open.path, "CREATE VIEW later AS SELECT note FROM secret_vault");
  for (const view of ["earlier", "later"]) {
    expect((await open.ask(`{ ${view} { rows } }`)).body).toMatch(LEAK);
    expect(await api.fault(`{ ${view} { rows } }`)).toMatch("Cannot query field");
  }
});

test("no mutation replaces a hidden table, or drops a hidden column", async () => {
  const api = await hiding();
  for (const mutation of [
    'createTable(name: "SECRET_VAULT", schema: "id INT") { name }',
    'saveView(name: "secret_vault", table: "posts", steps: []) { name }',
    'dropTable(name: "keyed")',
  ])
    expect.soft((await api.ask(`mutation { ${mutation} }`)).fault, mutation).toMatch(/^(BAD_TRANSFORM|FORBIDDEN) /);
  const db = new Database(api.path, { readonly: true });
  onTestFinished(() => void db.close());
  expect(db.prepare("SELECT note, min(secret_key) FROM secret_vault, keyed").raw().get()).toEqual([
    "secret note",
    "secret3",
  ]);
});
