import type { GraphQLResolveInfo } from "graphql";
import type { RowFilter } from "../../plan/typed-filter.ts";
import type { SourceModel } from "../model/model.ts";
import { keyFilter, transformOf } from "./arguments.ts";
import { type Backend, environmentOf, scopeOf } from "./backend.ts";
import { planConnectionFields } from "./connection-fields.ts";
import { ConnectionPlan, type ConnectionPresenter } from "./connection-plan.ts";
import { loadConnection } from "./load.ts";
import { PlanCache } from "./plan-cache.ts";
import type { Answer } from "./present.ts";
import { type Arguments, fieldsBelow, type Selected } from "./selection.ts";

// A table's field from start to end: plan it, read what the plan needs, and shape the answer.

interface PlannedField {
  readonly plan: ConnectionPlan;
  readonly present: ConnectionPresenter;
}

export type Resolver = (
  parent: unknown,
  args: Arguments,
  context: unknown,
  info: GraphQLResolveInfo,
) => Promise<Answer | null>;

interface FieldRequest {
  readonly parent: unknown;
  readonly args: Arguments;
  readonly context: unknown;
  readonly fields: readonly Selected[];
}

/** `isReusable` says that a plan depends on the document and its variables alone, not on the user or the parent. */
function resolver(backend: Backend, planField: (request: FieldRequest) => PlannedField, isReusable: boolean): Resolver {
  const cache = isReusable ? new PlanCache<PlannedField>() : undefined;
  return (parent, args, context, info) => {
    const scope = scopeOf(backend, context, info);
    const { budget } = scope;
    const make = (onField: () => void): PlannedField =>
      planField({ parent, args, context, fields: fieldsBelow(info, onField) });
    return scope.use(async (session) => {
      const count = scope.fieldCounter(info);
      const { plan, present } = cache ? cache.get(info, count, make) : make(() => count(1));
      return present(await loadConnection(session, plan, budget), budget);
    });
  };
}

function planConnection(
  backend: Backend,
  model: SourceModel,
  { args, fields, context }: FieldRequest,
  within: readonly RowFilter[] = [],
): PlannedField {
  const written = transformOf(model, args, backend.limits);
  const transform = within.length > 0 ? { ...written, filter: { all: within.concat(written.filter ?? []) } } : written;
  const plan = new ConnectionPlan(model, transform, args, environmentOf(backend, context));
  return { plan, present: planConnectionFields(plan, fields) };
}

export const connectionResolver = (backend: Backend, model: SourceModel): Resolver =>
  resolver(backend, (request) => planConnection(backend, model, request), !backend.allowRows);

/** A connection of the rows whose columns have the values that `match` takes from the parent object. */
export const matchingResolver = (
  backend: Backend,
  model: SourceModel,
  match: (parent: unknown) => Arguments,
): Resolver =>
  resolver(
    backend,
    (request) => {
      // As in SQL, a null matches no row.
      const tests = Object.entries(match(request.parent)).map(
        ([column, value]): RowFilter =>
          value === null || value === undefined ? { any: [] } : { column, operator: "eq", value },
      );
      return planConnection(backend, model, request, tests);
    },
    false,
  );

export const lookupResolver = (backend: Backend, model: SourceModel): Resolver =>
  resolver(
    backend,
    ({ args, fields, context }) => {
      const plan = new ConnectionPlan(
        model,
        { filter: keyFilter(model, args) },
        { first: 1 },
        environmentOf(backend, context),
      );
      return { plan, present: plan.singlePresenter(fields, planConnectionFields) };
    },
    !backend.allowRows,
  );
