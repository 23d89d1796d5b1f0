import type { FetchAPI } from "graphql-yoga";
import { errorJson, forbidden, jsonResponse } from "../errors.ts";
import { exchangeOf } from "../exchange.ts";

interface Arrival {
  readonly request: Request;
  readonly fetchAPI: FetchAPI;
  endResponse(response: Response): void;
}

/** Answers 403 before anything else looks at the request. */
export function turnAway({ request, fetchAPI, endResponse }: Arrival, message: string): void {
  const error = forbidden(message);
  exchangeOf(request).errors = [error];
  endResponse(jsonResponse(fetchAPI, 403, errorJson(error)));
}
