import type { Assignment, Transaction } from "../../engine/engine.ts";
import { planView } from "../../plan/catalog.ts";
import { type Environment, restricts } from "../../plan/planner.ts";
import { requestJson } from "../../plan/request-json.ts";
import type { Source } from "../../plan/source.ts";
import type { Step } from "../../plan/step.ts";
import type { Field } from "../../types/data-type.ts";
import { badTransform, badValue, quoted, ReshapeError, within } from "../../types/errors.ts";
import { findByName, requireByName, unknownName } from "../../types/names.ts";
import { parseSchema } from "../../types/parse-type.ts";
import { MapValue } from "../../types/value.ts";
import { writtenValue } from "./written-value.ts";

// The mutations that add and remove tables and views.

export interface NewTable {
  readonly name: string;
  readonly schema: string;
  readonly rows?: readonly unknown[] | null;
  readonly primaryKey?: readonly string[] | null;
}

export interface NewView {
  readonly name: string;
  readonly table: string;
  readonly steps: readonly Step[];
}

function assignmentOf(row: unknown, fields: readonly Field[], { limits }: Environment): Assignment {
  const json = requestJson(row, limits);
  if (!(json instanceof MapValue)) throw badValue("A row is an object, with a key for each column.");
  return new Map(
    (json.keys as string[]).map((key, i) => {
      const field = findByName(fields, key);
      if (!field)
        throw badValue(
          unknownName(
            "column",
            key,
            fields.map(({ name }) => name),
          ),
        );
      return [field.name, within(`column ${quoted(field.name)}`, () => writtenValue(json.values[i], field.type))];
    }),
  );
}

export async function createTable(transaction: Transaction, input: NewTable, environment: Environment): Promise<void> {
  if (findByName(environment.sources, input.name)) throw badTransform(`The name ${quoted(input.name)} is taken.`);
  const fields = within("schema", () => parseSchema(input.schema));
  const rows = (input.rows ?? []).map((row, i) => within(`rows[${i}]`, () => assignmentOf(row, fields, environment)));
  await transaction.createTable(input.name, fields, input.primaryKey ?? [], rows);
}

export function saveView(
  transaction: Transaction,
  { name, table, steps }: NewView,
  { sources, limits }: Environment,
): void {
  planView(name, table, steps, sources, limits);
  transaction.saveView({ name, table: requireByName("table", sources, table).name, steps });
}

function checkUnused({ name }: Source, sources: readonly Source[]): void {
  const user = sources.find((other) =>
    (other.kind === "view" ? other.uses : (other.table.derived?.tables ?? [])).includes(name),
  );
  if (user) throw badTransform(`${quoted(user.name)} reads ${quoted(name)}. Drop it first.`);
}

export function dropTable(transaction: Transaction, name: string, { sources, policy }: Environment): void {
  const source = requireByName("table", sources, name);
  if (source.kind === "view") throw badTransform(`${quoted(source.name)} is a saved view. Use dropView.`);
  if (!source.table.writable)
    throw badTransform(`${quoted(source.name)} is not a plain table, so only SQL can drop it.`);
  if (source.columns.length < source.table.columns.length || restricts(policy?.(source.name))) {
    throw new ReshapeError("FORBIDDEN", `The table ${quoted(source.name)} cannot be dropped through this server.`);
  }
  checkUnused(source, sources);
  transaction.dropTable(source.name);
}

export function dropView(
  transaction: Transaction,
  name: string,
  { sources }: Environment,
  saved: readonly { name: string }[],
): void {
  const source = findByName(sources, name);
  if (source?.kind === "view" && !source.saved)
    throw badTransform(`The view ${quoted(source.name)} comes from the config file. Remove it there.`);
  if (source) checkUnused(source, sources);
  const served = sources.filter((candidate) => candidate.kind === "view");
  transaction.dropView((findByName(saved, name) ?? requireByName("saved view", served, name)).name);
}
