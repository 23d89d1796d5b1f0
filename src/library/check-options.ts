import * as v from "valibot";
import { badTransform } from "../types/errors.ts";

const text = v.optional(v.string());
const names = v.optional(v.array(v.string()));
const flag = v.optional(v.boolean());
const callback = v.optional(v.function());
const checkedLater = v.optional(v.unknown());

const OPTIONS = {
  openReshape: v.strictObject({
    write: flag,
    allowRows: callback,
    onWarning: callback,
    tables: checkedLater,
    views: checkedLater,
    limits: checkedLater,
  }),
  handler: v.strictObject({
    endpoint: text,
    token: text,
    cors: names,
    allowedHosts: names,
    persistedOperations: checkedLater,
    explorer: flag,
    log: callback,
    context: callback,
  }),
  field: v.strictObject({ description: text, match: callback }),
  reshapeRows: v.strictObject({ schema: text, params: checkedLater, limits: checkedLater }),
};

/** Refuses an option that is unknown or of the wrong kind. A misspelt `token` or `match` would leave data on show. */
export function checkOptions(of: keyof typeof OPTIONS, options: unknown): void {
  const [issue] = v.safeParse(OPTIONS[of], options).issues ?? [];
  if (!issue) return;
  const known = Object.keys(OPTIONS[of].entries).join(", ");
  const cause = issue.expected === "never" ? `There is no such option. Those of ${of} are ${known}` : issue.message;
  throw badTransform(`${v.getDotPath(issue) ?? "options"}: ${cause}.`);
}
