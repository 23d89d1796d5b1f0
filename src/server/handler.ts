import type { GraphQLSchema } from "graphql";
import { createYoga, type Plugin } from "graphql-yoga";
import type { Backend } from "../graphql/request/backend.ts";
import type { Service } from "../service.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { hostGuard } from "./access/hosts.ts";
import { operationGuard } from "./access/operations.ts";
import { originGuard } from "./access/origins.ts";
import { persistedGuard } from "./access/persisted.ts";
import { tokenGuard } from "./access/token.ts";
import { adapt, type Handler } from "./adapter.ts";
import { DocumentCache } from "./document/cache.ts";
import { documentGuard } from "./document/plugin.ts";
import { maskError } from "./errors.ts";
import { executor } from "./execution.ts";
import { explorerRoutes } from "./explorer/plugin.ts";
import { exportRoute } from "./export/plugin.ts";
import { healthRoutes } from "./health.ts";
import { lifecycle } from "./lifecycle.ts";
import { Capacity } from "./limits/capacity.ts";
import type { Logger } from "./log.ts";
import { notFound } from "./not-found.ts";
import { paramsReader } from "./request/params.ts";
import { responseWriter } from "./response/plugin.ts";

export interface HandlerOptions<Context = unknown> {
  /** The whole path of the GraphQL endpoint, `/graphql` unless given. Downloads are at `<endpoint>/export`. */
  readonly endpoint?: string;
  /** If given, every query, mutation and download needs the header `Authorization: Bearer <token>`. */
  readonly token?: string;
  /**
   * Origins whose pages may call the server, such as `https://app.example.com`, or `*` for any. The server's own
   * origin and those on `localhost` always may.
   */
  readonly cors?: readonly string[];
  /**
   * Names that the server is reached by, such as `api.example.com` or `*.example.com`, or `*` for any. `localhost`
   * and IP addresses always work. Any other `Host` is refused, against DNS rebinding.
   */
  readonly allowedHosts?: readonly string[];
  /** Queries by id. If given, only these run, and a client sends `documentId` in place of `query`. */
  readonly persistedOperations?: Readonly<Record<string, string>>;
  /** Whether a browser that opens the endpoint gets the explorer. It does, unless operations are persisted. */
  readonly explorer?: boolean;
  /** Hears of each request once it has ended. Without it, only internal errors are reported, on the console. */
  readonly log?: Logger;
  /**
   * Runs once for each valid query, mutation or download. Its result joins the GraphQL context, which `allowRows`
   * gets. To refuse the request, throw a `GraphQLError`.
   */
  readonly context?: (request: Request) => Omit<Context, "request"> | Promise<Omit<Context, "request">>;
}

export interface OpenHandler extends Handler {
  readonly endpoint: string;
  /** Refuses further requests, and waits for those under way. */
  close(): Promise<void>;
}

function checkedEndpoint(endpoint = "/graphql"): string {
  if (/^(\/[\w~-][\w.~-]*)+$/.test(endpoint) && !["/health", "/ready"].includes(endpoint)) return endpoint;
  throw badTransform(`${quoted(endpoint)} cannot be the endpoint. Give a path such as /api/graphql.`);
}

/** A service over HTTP, with every guard and limit. */
export function createHandler(service: Service, options: HandlerOptions = {}): OpenHandler {
  const { token, persistedOperations, context, explorer = persistedOperations === undefined } = options;
  const { limits } = service;
  const endpoint = checkedEndpoint(options.endpoint);
  const capacity = new Capacity(limits);
  const backends = new WeakMap<GraphQLSchema, Backend>();

  // A request meets each hook in this order: every `onRequest` first, and so the routes before the token.
  const plugins: (Plugin | false)[] = [
    lifecycle(options.log),
    healthRoutes(service),
    hostGuard(options.allowedHosts ?? []),
    originGuard(options.cors ?? []),
    token !== undefined && tokenGuard(token),
    paramsReader(limits, capacity),
    persistedOperations !== undefined && persistedGuard(persistedOperations),
    documentGuard(limits),
    operationGuard(),
    executor(),
    responseWriter(limits, capacity),
    exportRoute(`${endpoint}/export`, (schema) => backends.get(schema) as Backend, capacity),
    explorer && explorerRoutes(endpoint),
    notFound(endpoint),
  ];

  const yoga = createYoga<object, object>({
    async schema() {
      const { schema, backend } = await service.current();
      backends.set(schema, backend);
      return schema;
    },
    // The guards and the budget know a request by `request`, so that one is not the caller's to replace.
    context: context && (async ({ request }) => ({ ...(await context(request)), request })),
    plugins: plugins.filter((plugin) => plugin !== false),
    graphqlEndpoint: endpoint,
    extraParamNames: ["documentId"],
    maskedErrors: { maskError },
    parserAndValidationCache: { documentCache: new DocumentCache(), errorCache: { get: () => undefined, set() {} } },
    // The plugins do these jobs. Yoga's health check has no switch, but no URL ends in a space.
    healthCheckEndpoint: " ",
    maxRequestBodySize: false,
    cors: false,
    graphiql: false,
    landingPage: false,
    logging: false,
  });
  return { ...adapt(yoga), endpoint, close: async () => yoga.dispose() };
}
