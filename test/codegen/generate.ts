import { writeFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { executeCodegen } from "@graphql-codegen/cli";
import { printSchema } from "graphql";
import { preset } from "../../src/codegen/plugin.ts";
import { apiOver, scratchFolder } from "../support/database.ts";

const SHOP = `
  CREATE TABLE shops (name TEXT PRIMARY KEY, city TEXT);
  CREATE TABLE items (shop TEXT REFERENCES shops, tags TEXT, flag BOOLEAN);
`;

const CONFIG = {
  tables: { items: { types: { tags: "ARRAY<STRING>" } } },
  views: { tagged: { table: "items", steps: [{ explode: { column: "tags" } }, { drop: ["flag"] }] } },
};

export async function sdlOf(sql: string, config = {}) {
  const { service } = await apiOver(sql, { config, write: true });
  return printSchema((await service.current()).schema);
}

let shopSdl: string | undefined;

/** Runs Code Generator with our preset on some files, by default against the shop's schema. */
export async function generate(files: Record<string, string>, { schema = "", ...output } = {}) {
  shopSdl ??= await sdlOf(SHOP, CONFIG);
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const { result, error } = await executeCodegen({
    schema: schema || shopSdl,
    documents: Object.keys(files).map((name) => join(folder, name)),
    generates: { "out/": { preset, ...output } },
    silent: true,
  });
  const file = (name: string) => result.find(({ filename }) => filename === `out/${name}`)?.content ?? "";
  const code = file("graphql.ts");
  return {
    file,
    code,
    fault: error?.message.replaceAll(relative(".", folder) + sep, "").replaceAll(folder + sep, ""),
    /** The text of a generated type, on one line. */
    type(name: string) {
      if (error) throw error;
      return new RegExp(`export type ${name} = ([^]*?);\n`).exec(code)?.[1].replace(/\s+/g, " ");
    },
  };
}
