import type { ResultOf, VariablesOf } from "@graphql-typed-document-node/core";
import { expectTypeOf } from "vitest";
import type { Events } from "./expected.ts";
import { graphql } from "./stock/index.ts";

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
