import type { GraphQLResolveInfo } from "graphql";
import type { Assignment, Row, Transaction } from "../../engine/engine.ts";
import { orderIds } from "../../plan/order.ts";
import { type Environment, Planner, restricts } from "../../plan/planner.ts";
import { requestJson } from "../../plan/request-json.ts";
import type { Budget } from "../../types/budget.ts";
import type { DataType } from "../../types/data-type.ts";
import { badTransform, badValue, hasCode, quoted, ReshapeError, within } from "../../types/errors.ts";
import type { Limits } from "../../types/limits.ts";
import type { TableColumn } from "../../types/table.ts";
import { isList, MapValue, type Value } from "../../types/value.ts";
import type { SourceModel } from "../model/model.ts";
import { memberNames } from "../model/names.ts";
import { filterOf } from "./arguments.ts";
import { type Backend, environmentOf, scopeOf } from "./backend.ts";
import { planConnectionFields } from "./connection-fields.ts";
import { ConnectionPlan } from "./connection-plan.ts";
import { checkDeliberate } from "./deliberate-filter.ts";
import { loadConnection } from "./load.ts";
import type { Answer } from "./present.ts";
import type { Resolver } from "./resolve.ts";
import { type Arguments, fieldsBelow } from "./selection.ts";
import { writtenValue } from "./written-value.ts";

/** Runs `work` as one transaction, within the request's budget. */
export function transact<T>(
  backend: Backend,
  context: unknown,
  info: GraphQLResolveInfo,
  work: (transaction: Transaction, budget: Budget) => Promise<T>,
): Promise<T> {
  const { transact } = backend.engine;
  if (!transact) throw new ReshapeError("FORBIDDEN", "This server is read-only.");
  const scope = scopeOf(backend, context, info);
  return scope.use(() => transact(scope.budget, (transaction) => work(transaction, scope.budget)));
}

/** An input with its structs' fields under their real names. Maps are given as JSON, and have them already. */
function realNamed(json: Value, type: DataType): Value {
  if (type.kind === "array" && isList(json)) return json.map((element) => realNamed(element, type.element));
  if (type.kind !== "struct" || type.fields.length === 0 || !(json instanceof MapValue)) return json;
  const names = memberNames(type.fields);
  const fields = json.keys.map((key) => type.fields[names.indexOf(key as string)]);
  return new MapValue(
    fields.map(({ name }) => name),
    json.values.map((value, i) => realNamed(value, fields[i].type)),
  );
}

function assignmentOf(model: SourceModel, input: Arguments, place: string, limits: Limits): Assignment {
  return new Map(
    Object.entries(input).map(([inputName, given]) => {
      const { name, type } = model.inputs.get(inputName) as TableColumn;
      return [
        name,
        within(`${place}.${inputName}`, () => writtenValue(realNamed(requestJson(given, limits), type), type)),
      ];
    }),
  );
}

interface Writing {
  readonly args: Arguments;
  readonly info: GraphQLResolveInfo;
  readonly transaction: Transaction;
  readonly environment: Environment;
  readonly budget: Budget;
  /** The mutation's answer, from these rows as they are now. */
  answer(keys: readonly Row[]): Promise<Answer | null>;
}

async function matchingKeys(
  model: SourceModel,
  { args, info, transaction, environment, budget }: Writing,
): Promise<Row[]> {
  const filter = args.filter ? filterOf(model, args.filter as Arguments, environment.limits) : undefined;
  checkDeliberate(args, info);
  const { node } = new Planner(environment).plan(model.source.name, { filter });
  const keys: Row[] = [];
  for await (const rows of transaction.reader().stream({ node, columns: orderIds(node) })) {
    budget.hold(rows.length * 250);
    keys.push(...rows);
  }
  return keys;
}

/** Answers with the rows just written. Under a row rule, a user may not write a row that they could not then see. */
async function written(
  model: SourceModel,
  keys: readonly Row[],
  { transaction, environment, answer }: Writing,
): Promise<Answer | null> {
  const { name } = model.source;
  const { node } = new Planner(environment).plan(name, {});
  if (restricts(environment.policy?.(name)) && (await transaction.reader(keys).count(node)) < keys.length) {
    throw new ReshapeError(
      "FORBIDDEN",
      `This would write a row of ${quoted(name)} that you may not see, so nothing was written.`,
    );
  }
  return answer(keys);
}

/** SQLite names the columns of a constraint that fails, and one of them may be hidden. */
function discreet(error: unknown, { source }: SourceModel): unknown {
  const hidesColumns = source.kind === "table" && source.table.columns.length > source.columns.length;
  if (!hidesColumns || !hasCode(error, "BAD_VALUE") || !error.cause) return error;
  return badValue(`A constraint of ${quoted(source.name)} failed.`);
}

const mutation =
  (change: (model: SourceModel, writing: Writing) => Promise<Answer | null>) =>
  (backend: Backend, model: SourceModel): Resolver =>
  (_parent, args, context, info) =>
    transact(backend, context, info, (transaction, budget) => {
      const environment = environmentOf(backend, context);
      const plan = new ConnectionPlan(model, {}, { first: args.first as number | undefined }, environment);
      const present = planConnectionFields(
        plan,
        fieldsBelow(info, () => budget.select(1)),
      );
      // Read inside the transaction: if the answer cannot be given, nothing is written.
      const answer = async (keys: readonly Row[]): Promise<Answer | null> =>
        present(await loadConnection(transaction.reader(), plan, budget, transaction.reader(keys)), budget);
      return change(model, { args, info, transaction, environment, budget, answer });
    }).catch((error) => Promise.reject(discreet(error, model)));

export const insertResolver = mutation(async (model, writing) => {
  const { args, transaction, environment } = writing;
  const rows = (args.rows as Arguments[]).map((row, i) => assignmentOf(model, row, `rows[${i}]`, environment.limits));
  return written(model, await transaction.insert(model.source.name, rows), writing);
});

export const updateResolver = mutation(async (model, writing) => {
  const { args, transaction, environment } = writing;
  const values = assignmentOf(model, args.set as Arguments, "set", environment.limits);
  if (values.size === 0) throw badTransform("set: Give at least one column.");
  return written(
    model,
    await transaction.update(model.source.name, await matchingKeys(model, writing), values),
    writing,
  );
});

export const deleteResolver = mutation(async (model, writing) => {
  const keys = await matchingKeys(model, writing);
  const answer = await writing.answer(keys);
  await writing.transaction.delete(model.source.name, keys);
  return answer;
});
