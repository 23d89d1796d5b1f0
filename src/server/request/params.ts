import type { GraphQLParams, Plugin } from "graphql-yoga";
import type { Limits } from "../../types/limits.ts";
import { badRequest } from "../errors.ts";
import { exchangeOf } from "../exchange.ts";
import { type Capacity, SMALL_BYTES } from "../limits/capacity.ts";
import { readBody } from "./body.ts";
import { countValues, parseRequestJson } from "./json.ts";

/** What a parsed value takes on the heap, with the copy that GraphQL makes of it. */
const BYTES_A_VALUE = 128;

// A form can post none of these, so a browser asks before it sends one to another site.
const BODY_TYPE = /^application\/(json|graphql\+json|graphql)\s*(?:[;,]|$)/i;

/** Reads GraphQL's parameters in place of Yoga's own parsers, which take forms and know no limit but the size. */
export function paramsReader(limits: Limits, capacity: Capacity): Plugin {
  function json(request: Request, text: string, place: string): unknown {
    const weight = countValues(text, limits) * BYTES_A_VALUE;
    if (weight > SMALL_BYTES) capacity.holdBytes(exchangeOf(request), weight);
    return parseRequestJson(text, place);
  }

  function fromUrl(request: Request): GraphQLParams {
    const search = new URL(request.url).searchParams;
    const text = (name: string): string | undefined => search.get(name) || undefined;
    const [variables, extensions] = ["variables", "extensions"].map((name) => {
      const value = text(name);
      return value && json(request, value, `The parameter "${name}"`);
    });
    const named = { query: text("query"), operationName: text("operationName"), documentId: text("documentId") };
    return { ...named, variables, extensions } as GraphQLParams;
  }

  async function fromBody(request: Request): Promise<GraphQLParams> {
    const [, type] = BODY_TYPE.exec(request.headers.get("content-type") ?? "") ?? [];
    if (!type) throw badRequest('Send the request as JSON, with "Content-Type: application/json".', 415);
    const text = await readBody(request, limits, capacity);
    if (type.toLowerCase() === "graphql") return { query: text };
    const params = json(request, text, "The request's body");
    if (typeof params === "object" && params !== null) return params;
    throw badRequest('The request\'s body must be an object, such as { "query": "{ tables { name } }" }.');
  }

  async function read(request: Request): Promise<GraphQLParams> {
    const params = request.method === "GET" ? fromUrl(request) : await fromBody(request);
    if (typeof (params.operationName ?? "") !== "string") throw badRequest('"operationName" must be a string.');
    // Only now, or clients that send slowly could take every place.
    capacity.takePlace(exchangeOf(request), "maxConcurrentRequests");
    return params;
  }

  return { onRequestParse: ({ setRequestParser }) => setRequestParser(read) };
}
