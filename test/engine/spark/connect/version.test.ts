import { expect, it } from "vitest";
import { checkVersion } from "../../../../src/engine/spark/connect/version.ts";

it("refuses a Spark before 4, and no later one", () => {
  expect(() => checkVersion("3.5.6")).toThrow("This is Spark 3.5.6. Serving needs Spark 4 or later.");
  for (const version of ["4.0.0", "4.3.0-SNAPSHOT", "10.1.0"]) expect(() => checkVersion(version)).not.toThrow();
});
