import type { GraphQLError } from "graphql";

const MOST_ERRORS = 100;
const LONGEST_MESSAGE = 4_000;

/** GraphQL quotes a bad value whole, and gives the cause after it. */
function shorten(error: GraphQLError): GraphQLError {
  const { message } = error;
  const half = LONGEST_MESSAGE / 2;
  if (message.length > LONGEST_MESSAGE) error.message = `${message.slice(0, half - 5)} ... ${message.slice(-half)}`;
  return error;
}

/** The first error with each message, so that a fault met by every alias or row is told once. */
export function distinctErrors(errors: readonly GraphQLError[]): GraphQLError[] {
  const byMessage = new Map<string, GraphQLError>();
  for (const error of errors) {
    const { message } = shorten(error);
    if (!byMessage.has(message) && byMessage.set(message, error).size === MOST_ERRORS) break;
  }
  return [...byMessage.values()];
}
