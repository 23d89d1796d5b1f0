import { defaultExtractPersistedOperationId, usePersistedOperations } from "@graphql-yoga/plugin-persisted-operations";
import type { Plugin } from "graphql-yoga";
import { badTransform } from "../../types/errors.ts";
import { forbidden, refusal } from "../errors.ts";

const ONLY_PERSISTED =
  "This server runs only its persisted operations. Send the id of one as documentId, and no query.";

function checkedOperations(operations: unknown): Map<string, string> {
  const isObject = typeof operations === "object" && operations !== null && !Array.isArray(operations);
  if (isObject && Object.values(operations).every((query) => typeof query === "string")) {
    return new Map(Object.entries(operations));
  }
  throw badTransform('Persisted operations are an object of queries by id, such as { "all": "{ tables { name } }" }.');
}

/** Runs only the listed operations, named by `documentId` or by Apollo's `persistedQuery` extension. */
export function persistedGuard(operations: Readonly<Record<string, string>>): Plugin {
  const queries = checkedOperations(operations);
  // biome-ignore lint/correctness/useHookAtTopLevel: a Yoga plugin, not a React hook
  return usePersistedOperations({
    getPersistedOperation: (id) => queries.get(id) ?? null,
    extractPersistedOperationId(params, request, context) {
      const { documentId } = params as { documentId?: unknown };
      return typeof documentId === "string" ? documentId : defaultExtractPersistedOperationId(params, request, context);
    },
    customErrors: {
      persistedQueryOnly: () => refusal(forbidden(ONLY_PERSISTED)),
      keyNotFound: () => refusal(forbidden(ONLY_PERSISTED)),
      notFound: () => refusal(forbidden("No persisted operation has this id.")),
    },
  });
}
