import type { GraphQLParams, Plugin } from "graphql-yoga";
import type { Limits } from "../../types/limits.ts";
import { badRequest } from "../errors.ts";
import { exchangeOf } from "../exchange.ts";
import { type Capacity, SMALL_BYTES } from "../limits/capacity.ts";
import { readBody } from "./body.ts";
import { countValues, parseRequestJson } from "./json.ts";

type Params = GraphQLParams & { readonly documentId?: string };

/** What a parsed value takes on the heap, with the copy that GraphQL makes of it. */
const BYTES_A_VALUE = 128;

// A form can post none of these, so a browser asks before it sends one to another site.
const BODY_TYPE = /^application\/(json|graphql\+json|graphql)\s*(?:[;,]|$)/i;

/** How a body of this `Content-Type` is read, if it is read at all. */
export function bodyFormat(contentType: string | null | undefined): "json" | "graphql" | undefined {
  const type = BODY_TYPE.exec(contentType ?? "")?.[1].toLowerCase();
  if (type === undefined) return undefined;
  return type === "graphql" ? type : "json";
}

/** Reads GraphQL's parameters in place of Yoga's own parsers, which take forms and know no limit but the size. */
export function paramsReader(limits: Limits, capacity: Capacity): Plugin {
  function json(request: Request, text: string, place: string): unknown {
    const weight = countValues(text, limits) * BYTES_A_VALUE;
    if (weight > SMALL_BYTES) capacity.holdBytes(exchangeOf(request), weight);
    return parseRequestJson(text, place);
  }

  function fromUrl(request: Request): Params {
    const search = new URL(request.url).searchParams;
    const text = (name: string): string | undefined => search.get(name) || undefined;
    const [variables, extensions] = ["variables", "extensions"].map((name) => {
      const value = text(name);
      return value && json(request, value, `The parameter "${name}"`);
    });
    const named = { query: text("query"), operationName: text("operationName"), documentId: text("documentId") };
    return { ...named, variables, extensions } as Params;
  }

  async function fromBody(request: Request): Promise<Params> {
    const format = bodyFormat(request.headers.get("content-type"));
    if (!format) throw badRequest('Send the request as JSON, with "Content-Type: application/json".', 415);
    const text = await readBody(request, limits, capacity);
    if (format === "graphql") return { query: text };
    const params = json(request, text, "The request's body");
    if (Array.isArray(params)) throw badRequest("Batching is not supported. Send one operation a request.");
    if (typeof params !== "object" || params === null)
      throw badRequest('The request\'s body must be an object, such as { "query": "{ tables { name } }" }.');
    // GraphQL over HTTP says to ignore any other property, and Yoga would refuse it.
    const { query, operationName, documentId, variables, extensions } = params as Params;
    return {
      query,
      operationName: operationName === "" ? undefined : operationName,
      documentId,
      variables,
      extensions,
    };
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
