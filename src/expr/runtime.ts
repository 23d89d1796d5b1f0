import type { Limits } from "../types/limits.ts";

/** What a running expression may ask of the request that it serves. */
export interface Runtime {
  readonly limits: Limits;
  /**
   * Reports work done or about to be done, about one unit an element, a lambda call or 16 characters.
   * It throws when the time is up, or to make the engine retry with fewer rows: always let that pass.
   */
  spend(units: number): void;
}
