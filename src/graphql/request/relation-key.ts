import { canCast } from "../../expr/cast/rules.ts";
import { call, castTo } from "../../expr/check/build.ts";
import { type Expr, literal } from "../../expr/expr.ts";
import { type DataType, DOUBLE, isIntegral, isNested, isNumeric, sameType } from "../../types/data-type.ts";

/** The types that SQLite converts between to match a foreign key. */
const isLoose = (type: DataType): boolean => isNumeric(type) || type.kind === "string" || type.kind === "variant";

/** SQLite lets '7.0' refer to 7, and Spark's cast does not. */
function wholeNumber(text: Expr, type: DataType): Expr {
  const real = castTo(text, DOUBLE, "try_cast");
  const isWhole = call("=", [call("%", [real, literal(1, DOUBLE)]), literal(0, DOUBLE)]);
  const fromReal = call("if", [isWhole, castTo(real, type, "try_cast"), literal(null, type)]);
  return call("coalesce", [castTo(text, type, "try_cast"), fromReal]);
}

/**
 * A row's key, as a relation searches for it in a column of `type`. Between text and numbers it is the side that
 * refers that is converted, so a key that is referred to stays as it is, and the engine converts the column.
 */
export function relationKey(key: Expr, type: DataType, refers: boolean): Expr {
  const own = key.type;
  const isAsItIs = sameType(own, type) || (refers ? isNumeric(own) && isNumeric(type) : isLoose(own) && isLoose(type));
  const isConvertible = (isLoose(own) || !isNested(own)) && !isNested(type) && canCast(own, type);
  if (isAsItIs || !isConvertible) return key;
  return isLoose(own) && isIntegral(type) ? wholeNumber(key, type) : castTo(key, type, "try_cast");
}
