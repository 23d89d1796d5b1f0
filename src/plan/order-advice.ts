import type { Column } from "../expr/expr.ts";
import { badTransform, hasCode, quoted } from "../types/errors.ts";
import { sameName } from "../types/names.ts";

const MISSED = /^where: (?:Unknown column (".*?")\.|The column (".*?") is neither a key)/;
const ADVICE = "`where` applies after the steps. To choose rows before them, use `filter` or a first `where` step.";

/** The `where` argument is often written first, so a stored column that the steps have dropped comes as a surprise. */
export function withOrderAdvice(error: unknown, stored: readonly Column[]): unknown {
  if (!hasCode(error, "BAD_TRANSFORM")) return error;
  const [cause, ...place] = error.message.split("\n");
  const missed = MISSED.exec(cause);
  const isMissed = ({ name }: Column): boolean => sameName(quoted(name), missed?.[1] ?? missed?.[2] ?? "");
  return stored.some(isMissed) ? badTransform([`${cause} ${ADVICE}`, ...place].join("\n")) : error;
}
