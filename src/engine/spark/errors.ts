import { canFail } from "../../expr/traits.ts";
import { nodesOf, type PlanNode, scanOf } from "../../plan/plan.ts";
import { badTransform, badValue, quoted, ReshapeError } from "../../types/errors.ts";
import { LIMIT_NAMES, type Limits, limitExceeded } from "../../types/limits.ts";
import type { Address } from "./connect/address.ts";
import { SparkFailure } from "./connect/failure.ts";

const LONGEST_CAUSE = 300;
/** A quoted value that would leave no room for what is wrong with it. */
const LONG_VALUE = /( '[^']{60})[^']+'/gu;

/** The table has changed since its schema or its files were listed. */
const STALE = /^(TABLE_OR_VIEW_NOT_FOUND|UNRESOLVED_COLUMN|FAILED_READ_FILE|PATH_NOT_FOUND)/;
const TOO_LARGE = /^(COLLECTION_SIZE_LIMIT_EXCEEDED|UNABLE_TO_ACQUIRE_MEMORY|.*TOO_COMPLEX)|OutOfMemory|StackOverflow/;
/** The faults of a value that Spark does not give an SQLSTATE of class 22, by condition and by Java class. */
const OF_VALUE = /^(DUPLICATED_MAP_KEY|NULL_MAP_KEY|INVALID_FORMAT|INCONSISTENT_BEHAVIOR|_LEGACY_ERROR_TEMP_2128)/;
const THROWN_FOR_VALUE = /(Arithmetic|DateTime|PatternSyntax|SparkIllegalArgument)Exception$/;
/** Where Spark's functions throw a plain Java exception. Elsewhere, one may be about the cluster and name a path. */
const IN_FUNCTION = /^[^\n]*(\n\tat (scala|java)\.[^\n]*)*\n\tat org\.apache\.spark\.sql\.catalyst\.expressions\./;

const unavailable = (message: string, cause: unknown): ReshapeError =>
  new ReshapeError("ENGINE_UNAVAILABLE", message, { cause });

const nameOf = ({ condition, exception }: SparkFailure): string => condition || exception.replace(/.*\./, "");

/** Spark's sentences, less the SQL that it quotes after them and its advice to turn ANSI mode off. */
function sentencesOf({ message }: SparkFailure): string {
  if (message.startsWith("Cannot invoke")) return "A function met a null that it cannot take.";
  const [text] = message.replace(/^(\[[\w.]+\]|requirement failed:) /, "").split(/ SQLSTATE: \w{5}|\n== |\n\tat /);
  const plain = text
    .replace(/\s*If (necessary|you want)[^.]*"spark\.sql\.[^"]*".*/s, "")
    .replace(/\s+/g, " ")
    .replace(LONG_VALUE, "$1...'");
  return plain.length > LONGEST_CAUSE ? `${plain.slice(0, LONGEST_CAUSE)}...` : plain;
}

export const suggestsStaleCatalog = (error: unknown): boolean =>
  error instanceof SparkFailure && STALE.test(error.condition);

/** The error for a call that failed, whatever it was asking. Spark's own words stay in its `cause`. */
function engineError(error: unknown): unknown {
  if (error instanceof DOMException) return unavailable("The request to Spark was cancelled.", error);
  if (!(error instanceof SparkFailure)) return error;
  if (error.isRefusal) return unavailable("Spark refused the credentials. Check the token in its address.", error);
  if (error.isOfStatement) return unavailable(`Spark failed with ${nameOf(error)}. Its log has the details.`, error);
  return unavailable("Spark cannot be reached, or the connection to it was lost. Try again shortly.", error);
}

/** The error for a plan that failed. It tells nothing of a row rule, a path or the SQL. */
export function planError(error: unknown, root: PlanNode, limits: Limits): unknown {
  if (!(error instanceof SparkFailure && error.isOfStatement)) return engineError(error);
  const { condition, exception, sqlState, message } = error;
  const table = `Table ${quoted(scanOf(root).table)}`;
  const isLike = (pattern: RegExp): boolean => pattern.test(condition) || pattern.test(exception);
  if (isLike(STALE)) {
    return unavailable(`${table} has changed, or Spark cannot read it (${nameOf(error)}). Try again shortly.`, error);
  }
  const limit = condition === "USER_RAISED_EXCEPTION" && LIMIT_NAMES.find((name) => sentencesOf(error) === name);
  if (limit) return limitExceeded(limits, limit);
  if (isLike(TOO_LARGE) || /^Job aborted[^\n]*maxResultSize/.test(message)) {
    return new ReshapeError("LIMIT_EXCEEDED", "This is too large for Spark. Filter first, or select fewer columns.");
  }
  const isOfPlan = /AnalysisException$/.test(exception);
  const isOfValue = OF_VALUE.test(condition) || THROWN_FOR_VALUE.test(exception) || IN_FUNCTION.test(message);
  if (isOfValue || (sqlState.startsWith("22") && !isOfPlan)) {
    // Spark does not say which expression failed, and the rule's may have read what this user cannot see.
    const ruleMayFail = nodesOf(root).some(
      (node) => node.kind === "filter" && node.isPolicy && canFail(node.predicate),
    );
    return badValue(`${table}: ${ruleMayFail ? "A value could not be computed." : sentencesOf(error)}`);
  }
  return isOfPlan ? badTransform(`Spark refuses this query (${nameOf(error)}).`) : engineError(error);
}

/** The error for the one who runs a command, and who may know where Spark is and what it said. */
export function ownerError(error: unknown, { target, usesTls }: Address): unknown {
  if (!(error instanceof SparkFailure) || error.isRefusal) return engineError(error);
  if (error.isOfStatement) return unavailable(`Spark failed with ${nameOf(error)}: ${sentencesOf(error)}`, error);
  const advice = `Check that Spark Connect listens there, and whether it ${usesTls ? "takes TLS" : "needs use_ssl=true"}.`;
  return unavailable(`Cannot reach Spark at ${target}. ${advice} (${sentencesOf(error).trim()})`, error);
}
