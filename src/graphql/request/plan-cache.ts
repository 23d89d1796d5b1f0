import type { FieldNode, GraphQLResolveInfo } from "graphql";
import { fingerprint } from "../../plan/fingerprint.ts";

interface Entry<Plan> {
  readonly operation: unknown;
  readonly variables: string;
  readonly fieldCount: number;
  readonly plan: Plan;
}

/** Larger plans are not kept, so that the cache stays small whatever clients send. */
const MOST_VARIABLE_CHARACTERS = 4000;
const MOST_FIELDS = 200;

/** The latest plan for each root field of each parsed document. It lives as long as Yoga keeps the document. */
export class PlanCache<Plan> {
  private readonly entries = new WeakMap<FieldNode, Entry<Plan>>();

  /** `count` hears of the plan's fields whether it is made or found. */
  get(info: GraphQLResolveInfo, count: (fields: number) => void, make: (onField: () => void) => Plan): Plan {
    const { operation, path } = info;
    const [node] = info.fieldNodes;
    const variables = fingerprint(info.variableValues);
    const known = this.entries.get(node);
    // Below the root, a field may be merged with other fields in different ways.
    if (!path.prev && known?.operation === operation && known.variables === variables) {
      count(known.fieldCount);
      return known.plan;
    }
    let fieldCount = 0;
    const plan = make(() => {
      fieldCount++;
      count(1);
    });
    if (!path.prev && variables.length < MOST_VARIABLE_CHARACTERS && fieldCount < MOST_FIELDS) {
      this.entries.set(node, { operation, variables, fieldCount, plan });
    }
    return plan;
  }
}
