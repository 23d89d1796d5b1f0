import type { GraphQLError } from "graphql";
import type { FetchAPI } from "graphql-yoga";
import type { ReshapeError } from "../types/errors.ts";
import { errorJson, jsonResponse } from "./errors.ts";
import { exchangeOf } from "./exchange.ts";

interface Arrival {
  readonly request: Request;
  readonly fetchAPI: FetchAPI;
  endResponse(response: Response): void;
}

/** Answers a request with an error, before GraphQL looks at it. */
export function turnAway(arrival: Arrival, status: number, error: ReshapeError | GraphQLError): void {
  exchangeOf(arrival.request).errors = [error];
  arrival.endResponse(jsonResponse(arrival.fetchAPI, status, errorJson(error)));
}
