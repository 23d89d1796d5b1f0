import { type DocumentNode, GraphQLError, type GraphQLSchema } from "graphql";
import type { Row } from "../../engine/engine.ts";
import { DEFAULT_ROWS, fetchPage, type PageArguments, pageQuery, shortOfStop } from "../../engine/page.ts";
import type { Column } from "../../expr/expr.ts";
import { Budget } from "../../types/budget.ts";
import { type Field, VARIANT } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { fromJavaScript } from "../../types/from-json.ts";
import type { Limits } from "../../types/limits.ts";
import type { Value } from "../../types/value.ts";
import type { NodeField, SourceModel } from "../model/model.ts";
import { transformOf } from "./arguments.ts";
import { type Backend, budgetFor, environmentOf } from "./backend.ts";
import { ConnectionPlan } from "./connection-plan.ts";
import { jsonBytes, type Presenter, valuePresenter } from "./present.ts";
import { rootFields } from "./root-fields.ts";
import type { Arguments, Selected } from "./selection.ts";
import { withoutPrototypes } from "./variables.ts";

/** A validated document, and what it is run with. */
interface ExportRequest {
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
      rootFields({ schema, document, operationName, variableValues: withoutPrototypes(variables) }, () =>
        budget.select(1),
      )?.fields ?? [],
    );
    return fields.length === 1 ? fields[0] : undefined;
  } catch (error) {
    throw error instanceof GraphQLError ? badTransform(error.message) : error;
  }
}

interface ExportedColumn extends Column {
  /** Keeps just the selected parts of a struct or a map. */
  readonly present?: Presenter<Value>;
}

/** The fields of `nodes`, if it is selected and `rows` is not, and otherwise every reshaped column. */
function exportedColumns(
  model: SourceModel,
  plan: ConnectionPlan,
  fields: readonly Selected[],
): readonly ExportedColumn[] {
  const named = (among: readonly Selected[], name: string): Selected | undefined =>
    among.find((field) => field.name === name);
  const nodes = named(fields, "nodes") ?? named(named(fields, "edges")?.children() ?? [], "node");
  const selected = nodes && !named(fields, "rows") ? real(nodes.children()) : [];
  if (selected.length === 0) return plan.columns;
  return selected.map((member) => {
    const field = model.fields.get(member.name) as NodeField;
    if (field.kind !== "column" && field.kind !== "cast") {
      throw badTransform(`The relation ${quoted(member.name)} cannot be exported. Use a join step.`);
    }
    const { id, name: own, type } = plan.nodeColumns.of(member, field);
    const name = member.key === member.name && field.kind === "column" ? own : member.key;
    return member.nodes[0].selectionSet
      ? { id, name, type: VARIANT, present: valuePresenter(type, member) }
      : { id, name, type };
  });
}

function exportedRows(rows: readonly Row[], columns: readonly ExportedColumn[], limits: Limits): readonly Row[] {
  if (!columns.some(({ present }) => present)) return rows.map((row) => row.slice(0, columns.length));
  // The limits on a response hold for each part, and not for the whole.
  const budget = new Budget(limits);
  try {
    return rows.map((row) =>
      columns.map(({ present }, i) => (present ? fromJavaScript(present(row[i], budget)) : row[i])),
    );
  } finally {
    budget.end();
  }
}

async function* rowsOf(
  { engine, limits }: Backend,
  { node, paging }: ConnectionPlan,
  columns: readonly ExportedColumn[],
  most: number,
  budget: Budget,
): AsyncGenerator<readonly Row[]> {
  const ids = columns.map(({ id }) => id);
  const session = engine.open(budget);
  try {
    if (paging.reverse || paging.keepLast !== undefined) {
      const page = await fetchPage(session, node, ids, paging, (rows) => budget.load(jsonBytes(rows)));
      yield exportedRows(page.rows, columns, limits);
      return;
    }
    const limit = Number.isFinite(most) ? most : undefined;
    for await (const part of session.stream({ ...pageQuery(node, ids, paging), limit })) {
      const rows = shortOfStop(part, node, paging);
      yield exportedRows(rows, columns, limits);
      if (rows.length < part.length) return;
      budget.renew();
    }
  } finally {
    session.close();
    budget.end();
  }
}

/** Every row of a query's one table field, unless the query has `first` or `last`. */
export function wholeResult(backend: Backend, schema: GraphQLSchema, request: ExportRequest): WholeResult {
  const { limits } = backend;
  const budget = budgetFor(backend, request.context);
  const field = onlyField(schema, request, budget);
  const model = backend.model.sources.find((source) => source.field === field?.name);
  if (!field || !model) throw badTransform("An export is a query with exactly one field, that of a table or view.");
  const page: PageArguments = field.args;
  // Without `last` the rows stream forwards, and nothing is kept, so there may be more than a page of them.
  const paged =
    typeof page.last === "number" ? page : { ...page, first: Math.min(page.first ?? DEFAULT_ROWS, limits.maxPageRows) };
  const plan = new ConnectionPlan(
    model,
    transformOf(model, field.args, limits),
    paged,
    environmentOf(backend, request.context),
  );
  const columns = exportedColumns(model, plan, field.children());
  const rows = rowsOf(backend, plan, columns, page.first ?? Number.POSITIVE_INFINITY, budget);
  return { name: model.source.name, columns, rows, pageRows: plan.paging.size };
}
