import { initGraphQLTada, type ResultOf, type VariablesOf } from "gql.tada";
import { expectTypeOf } from "vitest";
import type { Events } from "./expected.ts";
import type { introspection } from "./graphql-env.d.ts";

const graphql = initGraphQLTada<{
  introspection: introspection;
  scalars: { JSON: unknown; BigInt: number | string; Date: string; Timestamp: string };
}>();

const EVENTS = graphql(`
  query Events($since: Date!) {
    events(filter: { day: { gte: $since } }, explode: "tags") {
      rows
      nodes { id day at extra tagsItem scores { key value } size: asInt(expr: "length(tags)") }
    }
  }
`);

expectTypeOf<ResultOf<typeof EVENTS>>().toEqualTypeOf<Events>();
expectTypeOf<VariablesOf<typeof EVENTS>>().toEqualTypeOf<{ since: string }>();
