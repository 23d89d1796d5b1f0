import { GraphQLError } from "graphql";
import { ReshapeError } from "../types/errors.ts";

/** Lets our own errors and GraphQL's through, and hides any other, which might hold a path or SQL. */
export function maskError(error: unknown): Error {
  if (error instanceof ReshapeError) return new GraphQLError(error.message, { extensions: error.extensions });
  const cause = error instanceof GraphQLError ? error.originalError : error;
  if (!cause || cause instanceof ReshapeError || cause instanceof GraphQLError) return error as GraphQLError;
  console.error(cause);
  return new GraphQLError("Internal error.", { extensions: { code: "INTERNAL_SERVER_ERROR" } });
}
