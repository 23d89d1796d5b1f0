import { createContext, Script } from "node:vm";
import { type Limits, limitExceeded } from "../../../types/limits.ts";

// Nothing but a vm timeout stops a regular expression that is running. No client text is in this script.
const script = new Script("work()");
const context = createContext({ work: undefined });

export function withPatternTimeout<T>(limits: Limits, work: () => T): T {
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.ceil(limits.maxRowMs) });
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw limitExceeded(limits, "maxRowMs", "Look for a nested repeat in the pattern, such as (a+)+.");
  } finally {
    context.work = undefined;
  }
}
