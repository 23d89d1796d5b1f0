import { GraphQLError } from "graphql";
import type { FetchAPI } from "graphql-yoga";
import { type ErrorCode, ReshapeError } from "../types/errors.ts";

/** How Yoga is told to answer an error. With `spec`, a client that accepts only plain JSON gets status 200. */
interface HttpAnswer {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly spec?: boolean;
}

const STATUSES: Readonly<Record<ErrorCode, number>> = {
  BAD_TRANSFORM: 400,
  BAD_CURSOR: 400,
  FORBIDDEN: 403,
  BAD_VALUE: 422,
  LIMIT_EXCEEDED: 422,
  ENGINE_UNAVAILABLE: 503,
};

export const JSON_TYPE = "application/json; charset=utf-8";

/** Stands in for an error that might hold a path or SQL. Only the log sees the cause. */
export class InternalError extends GraphQLError {
  constructor(cause: unknown, path?: GraphQLError["path"]) {
    super("Internal error.", { path, extensions: { code: "INTERNAL_SERVER_ERROR", unexpected: true } });
    this.cause = cause;
  }
}

/** An error that ends the whole request. */
export const refusal = ({ message, code }: ReshapeError, http: HttpAnswer = { status: STATUSES[code] }): GraphQLError =>
  new GraphQLError(message, { extensions: { code, http } });

/** The request is not GraphQL over HTTP. The code is the one that Yoga gives. */
export const badRequest = (message: string, status = 400): GraphQLError =>
  new GraphQLError(message, { extensions: { code: "BAD_REQUEST", http: { status } } });

export const forbidden = (message: string): ReshapeError => new ReshapeError("FORBIDDEN", message);

export const closedError = (): ReshapeError => new ReshapeError("ENGINE_UNAVAILABLE", "The database has been closed.");

/** Lets our own errors and GraphQL's through, and hides any other. */
export function maskError(error: unknown): GraphQLError {
  if (error instanceof ReshapeError) return refusal(error);
  if (!(error instanceof GraphQLError)) return new InternalError(error);
  let cause: Error | undefined = error;
  while (cause instanceof GraphQLError) cause = cause.originalError;
  return !cause || cause instanceof ReshapeError ? error : new InternalError(cause, error.path);
}

export const errorJson = ({ message, extensions }: ReshapeError | GraphQLError): string =>
  JSON.stringify({ errors: [{ message, extensions: { code: extensions.code } }] });

export const jsonResponse = ({ Response }: FetchAPI, status: number, json: string): Response =>
  new Response(json, { status, headers: { "content-type": JSON_TYPE, "cache-control": "no-store" } });
