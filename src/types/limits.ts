import { ReshapeError } from "./errors.ts";

/** Every limit, with its default. Flags, the config file and the docs are all made from this table. */
export const LIMITS = {
  maxPageRows: { value: 10_000, what: "rows a page" },
  maxRequestMs: { value: 30_000, what: "milliseconds a request" },
  maxRowMs: { value: 1_000, what: "milliseconds for a regular expression or one row's work" },
  maxBodyBytes: { value: 10 * 2 ** 20, what: "bytes in a request body" },
  maxResponseBytes: { value: 64 * 2 ** 20, what: "bytes in a response" },
  maxSteps: { value: 100, what: "steps a field" },
  maxColumns: { value: 2_000, what: "columns, keys or aggregates a step" },
  maxExpressionLength: { value: 10_000, what: "characters in an expression" },
  maxExpressionDepth: { value: 100, what: "levels of nesting in an expression or a value" },
  maxQueryDepth: { value: 15, what: "levels of nesting in a query" },
  maxQueryFields: { value: 5_000, what: "fields in a query" },
  maxValueElements: { value: 1_000_000, what: "elements in one computed value" },
  maxValueCharacters: { value: 16_000_000, what: "characters in one computed value" },
  maxMemoryBytes: { value: 512 * 2 ** 20, what: "bytes for one request's sorts, groups and joins" },
  maxCacheBytes: { value: 512 * 2 ** 20, what: "bytes in the column cache" },
  maxConcurrentRequests: { value: 128, what: "requests at once" },
  maxConcurrentExports: { value: 32, what: "downloads at once" },
  maxExportMs: { value: 3_600_000, what: "milliseconds a download" },
  maxClientMs: { value: 30_000, what: "milliseconds for a client to send its request, or to take more of a response" },
  maxPendingBytes: { value: 256 * 2 ** 20, what: "bytes in all large request bodies and unsent responses" },
  maxHeaderBytes: { value: 64 * 2 ** 10, what: "bytes in a request's URL and headers" },
  maxBodyValues: { value: 1_000_000, what: "JSON values in a request" },
  maxNesting: { value: 256, what: "levels of nesting in a request's JSON, brackets or fragments" },
  maxQueryTokens: { value: 100_000, what: "tokens or lines in a query" },
  maxNameLength: { value: 1_000, what: "characters in a name or alias" },
  maxValidationSteps: { value: 250_000, what: "steps to validate a query" },
  maxIntrospection: { value: 3, what: "times the answer to the standard introspection query" },
} as const;

export type LimitName = keyof typeof LIMITS;
export type Limits = { readonly [Name in LimitName]: number };

export const LIMIT_NAMES = Object.keys(LIMITS) as readonly LimitName[];

export function resolveLimits(chosen: Partial<Limits> = {}): Limits {
  return Object.fromEntries(LIMIT_NAMES.map((name) => [name, chosen[name] ?? LIMITS[name].value])) as Limits;
}

export const DEFAULT_LIMITS: Limits = resolveLimits();

export const limitFlag = (name: LimitName): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** The error for a passed limit, naming the limit and its setting. */
export function limitExceeded(limits: Limits, name: LimitName, advice?: string): ReshapeError {
  const limit = `Over the limit of ${limits[name].toLocaleString("en-US")} ${LIMITS[name].what}`;
  return new ReshapeError("LIMIT_EXCEEDED", `${limit} (${name}, ${limitFlag(name)}).${advice ? ` ${advice}` : ""}`);
}
