import { ReshapeError } from "../../../types/errors.ts";

/** Spark 3 has no variants, and ignores the field that binds a statement's values. */
const LEAST_MAJOR = 4;

export function checkVersion(version: string): void {
  if (Number.parseInt(version, 10) < LEAST_MAJOR) {
    throw new ReshapeError(
      "ENGINE_UNAVAILABLE",
      `This is Spark ${version}. Serving needs Spark ${LEAST_MAJOR} or later.`,
    );
  }
}
