import { resolve } from "node:path";
import type { FieldKind, FieldRef, SchemaTypes } from "@pothos/core";
import type { GraphQLSchema } from "graphql";
import type { Config } from "../config.ts";
import { EmbeddedFields } from "../graphql/schema/embedded-fields.ts";
import type { RowRule } from "../plan/planner.ts";
import type { Handler } from "../server/adapter.ts";
import { closedError } from "../server/errors.ts";
import { createHandler, type HandlerOptions, type OpenHandler } from "../server/handler.ts";
import { openService } from "../service.ts";
import { hasCode, ReshapeError } from "../types/errors.ts";
import { checkOptions } from "./check-options.ts";
import { type DrizzleSource, fromDrizzle } from "./drizzle.ts";

export interface ReshapeOptions<Context = unknown> extends Pick<Config, "tables" | "views" | "limits"> {
  /** Adds the mutations. It needs a database in a file. */
  readonly write?: boolean;
  /**
   * Which rows of a table the request with this GraphQL context may see. It applies before any transform, and on
   * every path to the table: joins, relations, views, export and mutations. It cannot be async.
   */
  readonly allowRows?: (table: string, context: Context) => RowRule | undefined;
  /** Hears why a table or view is not served. Without it, that goes to `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

export interface FieldOptions<Parent> {
  readonly description?: string;
  /** Keeps the rows whose columns have these values, such as `(user) => ({ author_id: user.id })`. */
  readonly match?: (parent: Parent) => Readonly<Record<string, unknown>>;
}

/** An open database. */
export interface Reshape<Context = unknown> {
  /** The schema for the tables that there are now. */
  schema(): Promise<GraphQLSchema>;
  /** The whole server, with its guards, explorer and export. */
  handler(options?: HandlerOptions<Context>): Handler;
  /** A field for your own Pothos schema that gives a table's rows and takes every transform. */
  field<Types extends SchemaTypes, Parent, Kind extends FieldKind>(
    t: PothosSchemaTypes.RootFieldBuilder<Types, Parent, Kind>,
    table: string,
    options?: FieldOptions<Parent>,
  ): FieldRef<Types, unknown, Kind>;
  /** Makes the handlers refuse new requests, waits for those under way, then closes the database. */
  close(): Promise<void>;
}

/** Opens a SQLite file by its path, or the tables of your own Drizzle database. */
export async function openReshape<Context = unknown>(
  database: string | DrizzleSource,
  options: ReshapeOptions<Context> = {},
): Promise<Reshape<Context>> {
  checkOptions("openReshape", options);
  const { write, allowRows, onWarning = console.warn, ...config } = options;
  const { source, options: bridge } =
    typeof database === "string" ? { source: database, options: {} } : fromDrizzle(database);
  const service = await openService(source, {
    ...bridge,
    config,
    write,
    onWarning,
    allowRows: allowRows && ((table, context) => allowRows(table, context as Context)),
  }).catch((error: unknown) => {
    // The store's messages are fit for clients, and so do not say which file they mean.
    if (typeof source !== "string" || !hasCode(error, "ENGINE_UNAVAILABLE")) throw error;
    throw new ReshapeError(error.code, `${resolve(source)}: ${error.message}`, { cause: error });
  });
  const handlers: OpenHandler[] = [];
  let closing: Promise<void> | undefined;
  const embedded = new EmbeddedFields((await service.current()).backend);
  return {
    async schema() {
      if (closing) throw closedError();
      return (await service.current()).schema;
    },
    handler(handlerOptions = {}) {
      checkOptions("handler", handlerOptions);
      if (closing) throw closedError();
      const handler = createHandler(service, handlerOptions);
      handlers.push(handler);
      return { fetch: handler.fetch, listener: handler.listener };
    },
    field(t, table, fieldOptions = {}) {
      checkOptions("field", fieldOptions);
      return embedded.field(t, table, fieldOptions);
    },
    close() {
      closing ??= Promise.all(handlers.map((handler) => handler.close())).then(() => service.close());
      return closing;
    },
  };
}
