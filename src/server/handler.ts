import { createYoga, type YogaServerInstance } from "graphql-yoga";
import type { Service } from "../service.ts";
import { maskError } from "./errors.ts";

export function createHandler(service: Service): YogaServerInstance<object, object> {
  return createYoga({
    schema: async () => (await service.current()).schema,
    maskedErrors: { maskError },
    landingPage: false,
    logging: false,
    cors: false,
  });
}
