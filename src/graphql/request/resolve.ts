import { type FieldNode, type GraphQLObjectType, type GraphQLResolveInfo, getNamedType } from "graphql";
import { fingerprint } from "../../plan/fingerprint.ts";
import type { Budget } from "../../types/budget.ts";
import type { SourceModel } from "../model/model.ts";
import { keyFilter, transformOf } from "./arguments.ts";
import { type Backend, environmentOf, scopeOf } from "./backend.ts";
import { planConnectionFields } from "./connection-fields.ts";
import { ConnectionPlan, type ConnectionPresenter } from "./connection-plan.ts";
import { loadConnection } from "./load.ts";
import type { Answer } from "./present.ts";
import { type Arguments, type Selected, selectedFields } from "./selection.ts";

// A table's field from start to end: plan it, read what the plan needs, and shape the answer.

export interface PlannedField {
  readonly plan: ConnectionPlan;
  readonly present: ConnectionPresenter;
}

export type Resolver = (
  parent: unknown,
  args: Arguments,
  context: unknown,
  info: GraphQLResolveInfo,
) => Promise<Answer | null>;

type FieldPlanner = (args: Arguments, fields: readonly Selected[], context: unknown) => PlannedField;

export function fieldsBelow(info: GraphQLResolveInfo, onField: () => void): Selected[] {
  const sets = info.fieldNodes.map((node) => node.selectionSet);
  const { fragments, variableValues } = info;
  return selectedFields(getNamedType(info.returnType) as GraphQLObjectType, sets, {
    fragments,
    variableValues,
    onField,
  });
}

interface Remembered {
  readonly operation: unknown;
  readonly variables: string;
  readonly fieldCount: number;
  readonly planned: PlannedField;
}

const LONGEST_REMEMBERED = 10_000;

/** Plans each place in a document once for each set of variables in turn. Yoga keeps the parsed documents. */
function remembering(backend: Backend, planField: FieldPlanner) {
  const places = new WeakMap<FieldNode, Remembered>();
  return (args: Arguments, context: unknown, info: GraphQLResolveInfo, budget: Budget): PlannedField => {
    const variables = fingerprint(info.variableValues);
    const known = places.get(info.fieldNodes[0]);
    if (known?.operation === info.operation && known.variables === variables) {
      budget.select(known.fieldCount);
      return known.planned;
    }
    let fieldCount = 0;
    const onField = (): void => {
      fieldCount++;
      budget.select(1);
    };
    const planned = planField(args, fieldsBelow(info, onField), context);
    // A plan under a row rule is one user's, and a field below the root may be merged with others in many ways.
    if (!backend.allowRows && !info.path.prev && variables.length < LONGEST_REMEMBERED) {
      places.set(info.fieldNodes[0], { operation: info.operation, variables, fieldCount, planned });
    }
    return planned;
  };
}

function resolver(backend: Backend, planField: FieldPlanner): Resolver {
  const planFor = remembering(backend, planField);
  return (_parent, args, context, info) => {
    const scope = scopeOf(backend, context, info);
    const { budget } = scope;
    return scope.use(async (session) => {
      const { plan, present } = planFor(args, context, info, budget);
      return present(await loadConnection(session, plan, budget), budget);
    });
  };
}

export const connectionResolver = (backend: Backend, model: SourceModel): Resolver =>
  resolver(backend, (args, fields, context) => {
    const plan = new ConnectionPlan(
      model,
      transformOf(model, args, backend.limits),
      args,
      environmentOf(backend, context),
    );
    return { plan, present: planConnectionFields(plan, fields) };
  });

export const lookupResolver = (backend: Backend, model: SourceModel): Resolver =>
  resolver(backend, (args, fields, context) => {
    const plan = new ConnectionPlan(
      model,
      { filter: keyFilter(model, args) },
      { first: 1 },
      environmentOf(backend, context),
    );
    return { plan, present: plan.singlePresenter(fields, planConnectionFields) };
  });
