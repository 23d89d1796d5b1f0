import { type DocumentNode, GraphQLError, type GraphQLSchema } from "graphql";
import type { Row } from "../../engine/engine.ts";
import { fetchPage, type PageArguments } from "../../engine/page.ts";
import type { Column } from "../../expr/expr.ts";
import type { Budget } from "../../types/budget.ts";
import type { Field } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import type { NodeField, SourceModel } from "../model/model.ts";
import { transformOf } from "./arguments.ts";
import { type Backend, budgetFor, environmentOf } from "./backend.ts";
import { ConnectionPlan } from "./connection-plan.ts";
import { jsonBytes } from "./present.ts";
import { rootFields } from "./root-fields.ts";
import type { Arguments, Selected } from "./selection.ts";

/** A validated document, and what it is run with. */
export interface ExportRequest {
  readonly document: DocumentNode;
  readonly operationName?: string | null;
  readonly variables?: Arguments | null;
  readonly context?: unknown;
}

/** A reshaped result that is read only as fast as its rows are taken. */
export interface WholeResult {
  readonly name: string;
  readonly columns: readonly Field[];
  readonly rows: AsyncIterable<readonly Row[]>;
  /** How many rows the same query would give as a page. */
  readonly pageRows: number;
}

const real = (fields: readonly Selected[]): Selected[] => fields.filter(({ name }) => name !== "__typename");

function onlyField(
  schema: GraphQLSchema,
  { document, operationName, variables }: ExportRequest,
  budget: Budget,
): Selected | undefined {
  try {
    const fields = real(
      rootFields({ schema, document, operationName, variableValues: variables }, () => budget.select(1))?.fields ?? [],
    );
    return fields.length === 1 ? fields[0] : undefined;
  } catch (error) {
    throw error instanceof GraphQLError ? badTransform(error.message) : error;
  }
}

/** The fields of `nodes`, if it is selected and `rows` is not, and otherwise every reshaped column. */
function exportedColumns(model: SourceModel, plan: ConnectionPlan, fields: readonly Selected[]): readonly Column[] {
  const named = (among: readonly Selected[], name: string): Selected | undefined =>
    among.find((field) => field.name === name);
  const nodes = named(fields, "nodes") ?? named(named(fields, "edges")?.children() ?? [], "node");
  const selected = nodes && !named(fields, "rows") ? real(nodes.children()) : [];
  if (selected.length === 0) return plan.columns;
  return selected.map((member) => {
    const field = model.fields.get(member.name) as NodeField;
    if (field.kind !== "column" && field.kind !== "cast")
      throw badTransform(`The relation ${quoted(member.name)} cannot be exported. Use a join step.`);
    const column = plan.nodeColumns.of(member, field);
    return { ...column, name: member.key === member.name && field.kind === "column" ? column.name : member.key };
  });
}

async function* rowsOf(
  { engine }: Backend,
  plan: ConnectionPlan,
  ids: readonly number[],
  first: number | undefined,
  budget: Budget,
): AsyncGenerator<readonly Row[]> {
  const { node, paging } = plan;
  const session = engine.open(budget);
  try {
    if (paging.reverse || paging.stop || paging.keepLast !== undefined) {
      const page = await fetchPage(session, node, ids, { ...paging, size: first ?? paging.size }, (rows) =>
        budget.load(jsonBytes(rows)),
      );
      yield page.rows.map((row) => row.slice(0, ids.length));
      return;
    }
    for await (const rows of session.stream({
      node,
      columns: ids,
      after: paging.start,
      skip: paging.skip,
      limit: first,
    })) {
      yield rows;
      budget.renew();
    }
  } finally {
    session.close();
    budget.end();
  }
}

/** Every row of a query's one table field, unless the query itself asks for a page. */
export function wholeResult(backend: Backend, schema: GraphQLSchema, request: ExportRequest): WholeResult {
  const budget = budgetFor(backend, request.context);
  const field = onlyField(schema, request, budget);
  const model = backend.model.sources.find((source) => source.field === field?.name);
  if (!field || !model) throw badTransform("An export is a query with exactly one field, that of a table or view.");
  const page: PageArguments = field.args;
  // Nothing is kept, so a forward walk may be longer than a page.
  const isStream = typeof page.first === "number" && page.first >= 0 && !page.before && typeof page.last !== "number";
  const transform = transformOf(model, field.args, backend.limits);
  const plan = new ConnectionPlan(
    model,
    transform,
    isStream ? { ...page, first: 0 } : page,
    environmentOf(backend, request.context),
  );
  const columns = exportedColumns(model, plan, field.children());
  const ids = columns.map(({ id }) => id);
  const rows = rowsOf(backend, plan, ids, page.first ?? undefined, budget);
  return { name: model.source.name, columns, rows, pageRows: page.first ?? plan.paging.size };
}
