import { getOperationAST } from "graphql";
import type { Plugin } from "graphql-yoga";
import { badTransform } from "../../types/errors.ts";
import { badRequest, forbidden, refusal } from "../errors.ts";

/** Refuses a request with no operation, or with a kind that the schema lacks, which validation lets pass. */
export function operationGuard(): Plugin {
  return {
    onParams({ params }) {
      if (params.query === undefined || params.query === null)
        throw badRequest('The request has no "query". Send one, such as { tables { name } }.');
    },
    onExecute({ args: { schema, document, operationName } }) {
      if (schema.getMutationType() || getOperationAST(document, operationName)?.operation !== "mutation") return;
      const error = forbidden("This server is read-only. Mutations need --write (write), on a SQLite file.");
      throw refusal(error, { status: 403, spec: true });
    },
    onSubscribe() {
      throw refusal(badTransform("There are no subscriptions. Send a query."), { status: 400, spec: true });
    },
  };
}
