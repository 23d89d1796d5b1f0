import type { FieldNode, GraphQLResolveInfo } from "graphql";
import type { Engine, Session } from "../../engine/engine.ts";
import type { Environment, RowRule } from "../../plan/planner.ts";
import { Budget } from "../../types/budget.ts";
import type { Limits } from "../../types/limits.ts";
import type { Model } from "../model/model.ts";

/** What stands behind a schema's resolvers. */
export interface Backend {
  readonly engine: Engine;
  readonly limits: Limits;
  readonly model: Model;
  /** The views in the file that are not hidden. One that no longer plans is not served, but can be dropped. */
  readonly savedViews: readonly { readonly name: string }[];
  /** Which rows of a table the request with this GraphQL context may see. */
  readonly allowRows?: (table: string, context: unknown) => RowRule | undefined;
}

export function environmentOf({ model, limits, allowRows }: Backend, context: unknown): Environment {
  return { sources: model.catalog.sources, limits, policy: allowRows && ((table) => allowRows(table, context)) };
}

/** A budget that is cancelled when the context's Fetch request is, as under Yoga when the client goes away. */
export function budgetFor({ limits }: Backend, context: unknown): Budget {
  const signal = (context as { request?: { signal?: AbortSignal } } | undefined)?.request?.signal;
  return new Budget(limits, () => signal?.aborted ?? false);
}

/** What the fields of one request share: one budget, and while any of them is being read, one snapshot. */
class RequestScope {
  readonly budget: Budget;
  private readonly engine: Engine;
  private session: Session | undefined;
  private readonly counted = new Set<FieldNode>();
  private users = 0;

  constructor(engine: Engine, budget: Budget) {
    this.engine = engine;
    this.budget = budget;
  }

  /** Counts a field's selection against the limit. Below a user's own list it is met once a parent, and counts once. */
  fieldCounter({ fieldNodes: [node], path }: GraphQLResolveInfo): (fields: number) => void {
    const isRepeat = path.prev !== undefined && this.counted.has(node);
    this.counted.add(node);
    return (fields) => this.budget.select(isRepeat ? 0 : fields);
  }

  async use<T>(work: (session: Session) => Promise<T>): Promise<T> {
    this.users++;
    this.session ??= this.engine.open(this.budget);
    const { session, budget } = this;
    try {
      while (budget.exhausted()) await budget.nextTurn();
      return await work(session);
    } finally {
      if (--this.users === 0) {
        this.session = undefined;
        session.close();
        budget.end();
      }
    }
  }
}

// Each execution makes its own object of variables. A context may be shared between requests, or absent.
const scopes = new WeakMap<object, Map<Engine, RequestScope>>();

export function scopeOf(backend: Backend, context: unknown, { variableValues }: GraphQLResolveInfo): RequestScope {
  const byEngine = scopes.get(variableValues) ?? new Map<Engine, RequestScope>();
  const scope = byEngine.get(backend.engine) ?? new RequestScope(backend.engine, budgetFor(backend, context));
  scopes.set(variableValues, byEngine.set(backend.engine, scope));
  return scope;
}
