// The library. Whatever is exported here must keep working in every later release.
export type { DrizzleSource } from "./library/drizzle.ts";
export { type FieldOptions, openReshape, type Reshape, type ReshapeOptions } from "./library/open.ts";
export { type ReshapeRowsOptions, reshapeRows } from "./library/reshape-rows.ts";
export type { RowRule } from "./plan/planner.ts";
export type { Step } from "./plan/step.ts";
export type { Handler } from "./server/adapter.ts";
export type { HandlerOptions } from "./server/handler.ts";
export type { RequestLog } from "./server/log.ts";
export { type ErrorCode, ReshapeError } from "./types/errors.ts";
export type { Json } from "./types/to-json.ts";
