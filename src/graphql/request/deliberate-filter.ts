import { type GraphQLResolveInfo, visit } from "graphql";
import { badTransform } from "../../types/errors.ts";
import type { Arguments } from "./selection.ts";

/** Whether a filter, or any part of it, is null or holds no test. Only `and`, `or` and `not` nest. */
function hasEmptyPart(filter: unknown): boolean {
  const entries = Object.entries(filter ?? {});
  const isEmpty = ([name, part]: [string, unknown]): boolean => {
    if (name === "not" || part === null) return hasEmptyPart(part);
    if (!Array.isArray(part)) return Object.keys(part as object).length === 0;
    return part.some(hasEmptyPart) || (name === "and" && part.length === 0);
  };
  return entries.length === 0 || entries.some(isEmpty);
}

/** A query leaves out a test whose value is missing. In an update or a delete, that would change more rows than meant. */
export function checkDeliberate(args: Arguments, { fieldNodes, variableValues }: GraphQLResolveInfo): void {
  const written = fieldNodes[0].arguments?.find(({ name }) => name.value === "filter");
  if (written) {
    visit(written, {
      Variable({ name }) {
        if (!Object.hasOwn(variableValues, name.value))
          throw badTransform(`filter: The variable $${name.value} was not given.`);
      },
    });
  }
  if (args.filter === undefined ? args.all === true : !hasEmptyPart(args.filter)) return;
  throw badTransform(
    "filter: It is missing, or a part of it tests nothing. To change every row, leave it out and pass all: true.",
  );
}
