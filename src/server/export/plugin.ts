import type { ExecutionArgs, ExecutionResult, GraphQLError, GraphQLSchema } from "graphql";
import type { FetchAPI, Plugin } from "graphql-yoga";
import { exportText, TEXT_FORMATS, type TextFormat } from "../../export/text-formats.ts";
import type { Backend } from "../../graphql/request/backend.ts";
import { wholeResult } from "../../graphql/request/whole-result.ts";
import { badRequest } from "../errors.ts";
import { exchangeOf } from "../exchange.ts";
import type { Capacity } from "../limits/capacity.ts";
import { startDownload } from "./download.ts";
import { attachment } from "./file-name.ts";

interface Export {
  readonly format: string;
  readonly fetchAPI: FetchAPI;
  response?: Response;
}

const isFormat = (format: string): format is TextFormat => Object.hasOwn(TEXT_FORMATS, format);

/** A link or `curl --fail` knows of an error only by its status, so none is sent with 200. */
function insistOnStatus({ extensions }: GraphQLError): void {
  if (extensions.http) extensions.http = { ...extensions.http, spec: false };
}

/** Serves downloads at `path`. They go the way of any query, through every guard, and differ only in how they run. */
export function exportRoute(path: string, backendOf: (schema: GraphQLSchema) => Backend, capacity: Capacity): Plugin {
  const exports = new WeakMap<Request, Export>();

  async function download(request: Request, { format, fetchAPI }: Export, args: ExecutionArgs): Promise<Response> {
    if (!isFormat(format)) throw badRequest("The format of an export is csv or jsonl.");
    const { schema, document, operationName, variableValues: variables, contextValue: context } = args;
    const [backend, exchange] = [backendOf(schema), exchangeOf(request)];
    capacity.takePlace(exchange, "maxConcurrentExports");
    const { name, columns, rows } = wholeResult(backend, schema, { document, operationName, variables, context });
    const body = await startDownload(exportText(format, columns, rows), exchange, request.signal, backend.limits);
    // Yoga's Response takes a Node stream, and pipes it to the socket as it is.
    return new fetchAPI.Response(body as unknown as ReadableStream, {
      headers: {
        "content-type": TEXT_FORMATS[format].contentType,
        "content-disposition": attachment(name, format),
        "x-content-type-options": "nosniff",
        "cache-control": "no-store",
      },
    });
  }

  return {
    onRequest({ request, url, fetchAPI, serverContext, requestHandler, endResponse }) {
      if (url.pathname !== path) return;
      exports.set(request, { format: url.searchParams.get("format") ?? "csv", fetchAPI });
      // Straight to GraphQL, past the later hooks that know only the endpoint itself.
      return Promise.resolve(requestHandler(request, serverContext)).then(endResponse);
    },
    onExecute({ args: { contextValue }, setExecuteFn }) {
      const wanted = exports.get(contextValue.request);
      if (!wanted) return;
      setExecuteFn(async (args) => {
        wanted.response = await download(contextValue.request, wanted, args);
        return {};
      });
    },
    onResultProcess({ request, result, setResultProcessor }) {
      const wanted = exports.get(request);
      if (!wanted) return;
      const { response } = wanted;
      if (response) setResultProcessor(() => response, "*/*");
      else (result as ExecutionResult).errors?.forEach(insistOnStatus);
    },
  };
}
