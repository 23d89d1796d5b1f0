import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { type Answer, answerOf } from "./answers.ts";
import type { Server } from "./server.ts";
import { type Timed, timed } from "./timing.ts";
import type { Arguments, Workload } from "./workloads/workload.ts";

export const JSON_HEADERS = { "content-type": "application/json" };

/** Gives the field that the query names `result`. It uses node:http, since `fetch` adds time of its own. */
export async function post<T>({ url }: Server, query: string, variables?: object): Promise<T> {
  const sent = request(url, { method: "POST", headers: JSON_HEADERS }).end(JSON.stringify({ query, variables }));
  const [response] = await once(sent, "response");
  const { data, errors } = (await json(response)) as { data: { result: T }; errors?: { message: string }[] };
  if (errors) throw new Error(`${errors[0].message}\nThe query was: ${query}`);
  return data.result;
}

/** Asks reshapeql, and times it from sending the request to having parsed the response. */
export async function ask(server: Server, workload: Workload, args: Arguments, after?: string): Promise<Timed<Answer>> {
  const { reshape, select } = workload.reshapeql;
  const query = `query ($first: Int, $after: String, $params: JSON) {
    result: ${workload.table}(${reshape}, first: $first, after: $after, params: $params) { ${select} }
  }`;
  const variables = { first: args.first, after, params: args.word ? { word: args.word } : undefined };
  const { ms, value } = await timed(() => post<{ nodes?: object[]; rows?: object[] }>(server, query, variables));
  return { ms, value: answerOf(value.nodes ?? value.rows ?? [value]) };
}

/** The cursor that passes over `skip` reshaped rows. */
export async function cursorAt(server: Server, { table, reshapeql }: Workload, skip: number): Promise<string> {
  const query = `{ result: ${table}(${reshapeql.reshape}, offset: ${skip - 1}, first: 1) { pageInfo { endCursor } } }`;
  return (await post<{ pageInfo: { endCursor: string } }>(server, query)).pageInfo.endCursor;
}
