import { MICROS_PER_DAY, splitTimestamp, timestampAt } from "../../../types/calendar.ts";
import { arrayOf, type DataType, isIntegral, typeName } from "../../../types/data-type.ts";
import { valueText } from "../../../types/display.ts";
import { badTransform, badValue } from "../../../types/errors.ts";
import { widened } from "../../../types/narrow-type.ts";
import type { Long } from "../../../types/value.ts";
import { addInterval, type Interval, intervalIn } from "../../datetime/interval.ts";
import type { ScalarFunction, Site } from "../../definition.ts";
import { addLongs, divideLongs, subtractLongs } from "../../evaluate/long.ts";
import { Meter, reserveElements } from "../../evaluate/size.ts";
import { cheap, type Operation } from "../../evaluate/strict.ts";
import type { Expr } from "../../expr.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { unified } from "../../typing/coerce.ts";
import { isDatetime } from "../../typing/common-type.ts";

function check(args: Arguments): Expr {
  const interval = intervalIn(args.all[2]);
  const bounds = unified("sequence", interval ? args.all.slice(0, 2) : args.all);
  const { type } = bounds[0];
  if (isIntegral(type) ? interval : !isDatetime(type)) {
    throw badTransform(`sequence takes integers, or dates or timestamps with an INTERVAL step, not ${typeName(type)}.`);
  }
  if (type.kind === "date" && interval?.[0] === "MICROSECOND" && interval[1] % MICROS_PER_DAY !== 0) {
    throw badTransform("A sequence of dates must step by days or months. Cast them to timestamps.");
  }
  return args.call(arrayOf(widened(type)), interval ? [...bounds, args.all[2]] : bounds);
}

function checkDirection(start: Long, stop: Long, step: Long, type: DataType): void {
  if (start === stop || (step !== 0 && step > 0 === start < stop)) return;
  const [from, to] = [valueText(start, type), valueText(stop, type)];
  throw badValue(`sequence cannot get from ${from} to ${to} with a step of ${step}. Give the step the right sign.`);
}

function integers({ call, runtime }: Site): Operation {
  return (start: Long, stop: Long, step: Long = start <= stop ? 1 : -1) => {
    checkDirection(start, stop, step, call.args[0].type);
    if (start === stop) return [start];
    const distance = subtractLongs(stop, start) ?? BigInt(stop) - BigInt(start);
    const count = Number(divideLongs(distance, step) ?? Number.POSITIVE_INFINITY) + 1;
    reserveElements(runtime, count);
    const values = [start];
    for (let i = 1; i < count; i++) values.push(addLongs(values[i - 1], step) as Long);
    return values;
  };
}

function moments({ call, runtime }: Site): Operation {
  const { type } = call.args[0];
  const isDate = type.kind === "date";
  return (start: Long, stop: Long, step: Interval = ["DAY", start <= stop ? 1 : -1]) => {
    checkDirection(start, stop, step[1], type);
    const [first, last] = isDate ? [timestampAt(start as number, 0), timestampAt(stop as number, 0)] : [start, stop];
    const meter = new Meter(runtime);
    const values: Long[] = [];
    // Each is counted from the start, so that a short month does not shift those after it.
    for (let at: Long | undefined = first; at !== undefined && (step[1] > 0 ? at <= last : at >= last); ) {
      meter.grow(1, 0);
      values.push(isDate ? splitTimestamp(at).days : at);
      at = step[1] === 0 ? undefined : addInterval(first, step, values.length);
    }
    return values;
  };
}

export const SEQUENCE: ScalarFunction = {
  name: "sequence",
  signatures: ["sequence(start, stop[, step])"],
  description:
    "The integers, dates or timestamps from `start` to `stop`, both included. Unless told, the step is 1 or " +
    "one day, up or down. Dates and timestamps step by an `INTERVAL`.",
  examples: {
    "sequence(5, 1, -2)": "[5, 3, 1]",
    "sequence(DATE '2024-01-31', DATE '2024-03-31', INTERVAL 1 MONTH)": "[2024-01-31, 2024-02-29, 2024-03-31]",
  },
  arity: [2, 3],
  safe: ({ args }) => args.length === 2,
  check,
  compile: cheap((site) => (isIntegral(site.call.args[0].type) ? integers(site) : moments(site))),
};
