import { beforeAll, describe, expect, it } from "vitest";
import type { Step } from "../../src/plan/step.ts";
import type { Service } from "../../src/service.ts";
import { ask, errorOf, rowsOf, workspace } from "./engines.ts";

const space = workspace();
const tables = { notes: { key: ["id"], hideColumns: ["owner"] } };
const ruled = (where: string) =>
  space.spark({ config: { tables }, allowRows: (table) => (table === "notes" ? { where } : undefined) });
let service: Service;

beforeAll(async () => {
  // Spark tests a filter on a partition column against every folder, before any other filter.
  await space.sql(`CREATE TABLE DB.notes USING parquet PARTITIONED BY (shelf) AS SELECT * FROM VALUES
    (1, 'me', '10', '1'), (2, 'boss', 'secret', 'vault'), (3, 'me', '30', '3') AS t(id, owner, text, shelf)`);
  await space.sql("CREATE VIEW DB.all_notes AS SELECT * FROM DB.notes");
  service = await ruled("owner = 'me'");
});

describe("a row that the rule removes", () => {
  it.each<Step[][]>([
    [[{ where: "cast(text AS INT) > 0" }]],
    [[{ where: "cast(shelf AS INT) > 0" }]],
    [[{ where: "size(array_repeat(1, if(shelf = 'vault', 2000000000, 1))) > 0" }]],
    [[{ withColumn: { name: "n", expr: "cast(shelf AS INT)" } }, { join: { table: "notes", column: "n", on: "id" } }]],
    [[{ join: { table: "notes", column: "id", on: "shelf" } }]],
    [[{ groupBy: { keys: ["cast(shelf AS INT) AS n"] } }, { where: "n > 0" }]],
  ])("never meets %j", async (steps) => {
    expect(await rowsOf(service, "notes", { steps })).toHaveLength(2);
  });

  it("is not counted, and not shown through a view", async () => {
    const { data } = await ask(service, `{ notes(where: "1 / 1 + id > 0") { totalCount } tables { name } }`);
    expect(data).toEqual({ notes: { totalCount: 2 }, tables: [{ name: "notes" }] });
  });

  it("is not quoted when the rule itself fails on it", async () => {
    const { code, message } = await errorOf(rowsOf(await ruled("cast(text AS INT) > 0"), "notes", {}));
    expect({ code, message }).toEqual({ code: "BAD_VALUE", message: 'Table "notes": A value could not be computed.' });
  });
});

it("shows no rule in explain", async () => {
  const { data } = await ask(service, "{ notes { explain } }");
  expect(data.notes.explain).toBe("Filter by the row rule\n  Scan notes\nSpark: not shown");
});

it("shows no hidden key in explain or in a cursor", async () => {
  const hiding = await space.spark({ config: { tables: { notes: { key: ["text"], hideColumns: ["text"] } } } });
  const { data } = await ask(hiding, "{ notes(last: 1) { rows explain pageInfo { endCursor } } }");
  expect(data.notes.rows).toEqual([{ id: 2, owner: "boss", shelf: "vault" }]);
  expect(data.notes.explain).not.toContain("text");
  expect(Buffer.from(data.notes.pageInfo.endCursor, "base64url").toString()).not.toContain("secret");
});
