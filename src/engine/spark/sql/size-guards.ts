import type { Call } from "../../../expr/expr.ts";
import type { DataType } from "../../../types/data-type.ts";
import type { LimitName } from "../../../types/limits.ts";
import type { Draft } from "./draft.ts";
import { fieldName } from "./types.ts";

// A few functions make a value as large as a number says. Unchecked, one request could exhaust Spark's memory.

type SizeLimit = Extract<LimitName, "maxValueElements" | "maxValueCharacters">;
type Sizes = Partial<Record<SizeLimit, string>>;

/** How many elements, nested ones counted, or how many characters a value holds. */
function measure(limit: SizeLimit, sql: string, type: DataType, draft: Draft): string {
  const inArray = (array: string, element: DataType): string => {
    const add = draft.lambda((total, member) => `${total} + ${measure(limit, member, element, draft)}`, 2);
    return `coalesce(aggregate(${array}, 0D, ${add}), 0D)`;
  };
  const own = limit === "maxValueElements" ? "1D" : "0D";
  if (type.kind === "array") return `${own} + ${inArray(sql, type.element)}`;
  if (type.kind === "map") {
    return `${own} + ${inArray(`map_keys(${sql})`, type.key)} + ${inArray(`map_values(${sql})`, type.value)}`;
  }
  if (type.kind === "struct") {
    return [own, ...type.fields.map((field, i) => measure(limit, `${sql}.${fieldName(i)}`, field.type, draft))].join(
      " + ",
    );
  }
  const isText = type.kind === "string" || type.kind === "binary";
  return isText && limit === "maxValueCharacters" ? `coalesce(length(${sql}), 0)` : own;
}

/** The least that a step of months, days or microseconds can be, in seconds. */
const STEP_SECONDS: Readonly<Record<string, number>> = { MONTH: 28 * 86_400, DAY: 86_400, MICROSECOND: 1e-6 };

function sequenceSize({ args }: Call, [start, stop, step = "1"]: readonly string[]): Sizes {
  const isMoment = args[0].type.kind === "date" || args[0].type.kind === "timestamp";
  const number = (sql: string): string => `double(${isMoment ? `timestamp(${sql})` : sql})`;
  const [unit, amount] = isMoment && args[2]?.kind === "literal" ? (args[2].value as [string, number]) : ["DAY", 1];
  const stride = isMoment ? `${STEP_SECONDS[unit] * Number(amount)}D` : step;
  return { maxValueElements: `abs(try_divide(${number(stop)} - ${number(start)}, ${stride})) + 1` };
}

const padded = (_: Call, [, length]: readonly string[]): Sizes => ({ maxValueCharacters: length });

const SIZES: Readonly<Record<string, (call: Call, args: readonly string[], draft: Draft) => Sizes>> = {
  array_repeat: ({ args: [{ type }] }, [element, count], draft) => ({
    maxValueElements: `(${measure("maxValueElements", element, type, draft)}) * ${count}`,
    maxValueCharacters: `(${measure("maxValueCharacters", element, type, draft)}) * double(${count})`,
  }),
  array_insert: (_, [, position]) => ({ maxValueElements: `abs(double(${position}))` }),
  repeat: (_, [text, count]) => ({ maxValueCharacters: `double(length(${text})) * ${count}` }),
  lpad: padded,
  rpad: padded,
  sequence: sequenceSize,
};

/** A call by its name, which first raises the name of a limit if its result would pass that limit. */
export function guardedCall(call: Call, args: readonly string[], draft: Draft): string {
  const written = (values: readonly string[]): string => `${call.name}(${values.join(", ")})`;
  if (!Object.hasOwn(SIZES, call.name)) return written(args);
  const guarded = (values: readonly string[]): string => {
    const next = args[values.length];
    if (next !== undefined) {
      // Even a constant is shared: Spark would otherwise compute the call while it plans, whatever the guard says.
      const isInterval = next.startsWith("INTERVAL");
      const rest = (value: string): string => guarded([...values, value]);
      return isInterval ? rest(next) : `transform(array(${next}), ${draft.lambda(rest)})[0]`;
    }
    const checks = Object.entries(SIZES[call.name](call, values, draft)).map(
      ([limit, size]) => `WHEN ${size} > ${draft.limits[limit as SizeLimit]} THEN raise_error('${limit}')`,
    );
    return `CASE ${checks.join(" ")} ELSE ${written(values)} END`;
  };
  return guarded([]);
}
