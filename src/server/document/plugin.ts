import { type DocumentNode, type GraphQLError, type GraphQLSchema, parse, validate } from "graphql";
import type { Plugin } from "graphql-yoga";
import { ReshapeError } from "../../types/errors.ts";
import type { Limits } from "../../types/limits.ts";
import { refusal } from "../errors.ts";
import { checkIntrospection } from "./introspection.ts";
import { outline } from "./outline.ts";
import { measureText } from "./text-size.ts";

/** GraphQL finds the line of each node in an error by reading the text from its start. This bounds those readings. */
const MOST_LINES_READ = 2_000_000;
const CHARACTERS_A_LINE = 100;
/** Each error searches the schema for a suggestion, and is cached with its document. */
const MOST_ERRORS = 20;

/** A limit is answered as a syntax or validation error is. */
function refusing<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ReshapeError ? refusal(error, { status: 400, spec: true }) : error;
  }
}

/** Bounds the work of parsing and validating, which cannot be interrupted. */
export function documentGuard(limits: Limits): Plugin {
  function parseWithin(query: string): DocumentNode {
    const { lines, tokens } = measureText(query, limits);
    const document = parse(query, { noLocation: true });
    const nodes = tokens + outline(document, limits).validationSteps;
    return nodes * (lines + query.length / CHARACTERS_A_LINE) > MOST_LINES_READ ? document : parse(query);
  }

  function validateWithin(schema: GraphQLSchema, document: DocumentNode): readonly GraphQLError[] {
    checkIntrospection(schema, outline(document, limits).roots, limits);
    return validate(schema, document, undefined, { maxErrors: MOST_ERRORS });
  }

  return {
    onParse: ({ setParseFn }) => setParseFn((query) => refusing(() => parseWithin(query))),
    onValidate: ({ setValidationFn }) =>
      setValidationFn((schema, document) => refusing(() => validateWithin(schema, document))),
  };
}
