import type { Frame } from "../../plan/plan.ts";
import { type Step, type StepInputs, stepName } from "../../plan/step.ts";
import { type PlacedStep, stepsOf, type Transform } from "../../plan/transform.ts";
import type { DataType } from "../../types/data-type.ts";
import { findByName } from "../../types/names.ts";
import { hasVariable, Variable } from "./arguments.ts";

// Steps that hold variables, and which of those variables have a say in the columns.

type Input = Readonly<Record<string, unknown>>;

/** The steps that choose and order rows, and change no column. */
const ROW_STEPS: readonly (keyof StepInputs)[] = ["where", "orderBy", "limit", "distinct"];

/** Any other element is read as its array's type, which null fits. */
const ELEMENTS: Partial<Record<DataType["kind"], unknown>> = { string: "", int: 0, double: 0, boolean: true };

function searched({ column }: Input, { columns }: Frame): Input {
  const type = typeof column === "string" ? findByName(columns, column)?.type : undefined;
  return { value: type?.kind === "array" ? (ELEMENTS[type.element.kind] ?? null) : null };
}

/** For the fields of a step that cannot change its columns, values that do as well as any other. */
const STAND_INS: Partial<Record<keyof StepInputs, (input: Input, frame: Frame) => Input>> = {
  split: ({ pattern, separator }) => ({
    pattern: separator === undefined || separator === null ? "," : null,
    separator: typeof pattern === "string" ? null : ",",
    limit: -1,
    trim: false,
  }),
  explode: () => ({ outer: false }),
  substring: () => ({ start: 1, length: 1 }),
  arrayContains: searched,
  arrayPosition: searched,
  arrayRepeat: () => ({ count: 1 }),
  join: () => ({ outer: false }),
};

export const keepsColumns = (step: Step): boolean => ROW_STEPS.includes(stepName(step));

/** The steps that a field's arguments are short for. A variable that stands for many steps counts as one. */
export function openSteps(args: Input): PlacedStep[] {
  const listed = Object.entries(args).map(([name, value]) => {
    const items = value instanceof Variable && name !== "where" ? [value] : value;
    if (name !== "steps" || !Array.isArray(items)) return [name, items];
    return [name, items.map((step) => (step instanceof Variable ? { select: step } : step))];
  });
  return stepsOf(Object.fromEntries(listed) as Transform);
}

/** A step without variables that gives the same columns, if there is one. */
export function closedStep(step: Step, frame: Frame): Step | undefined {
  if (!hasVariable(step)) return step;
  const name = stepName(step);
  const input: unknown = step[name];
  if (keepsColumns(step)) return { orderBy: Array.isArray(input) ? input.filter((key) => !hasVariable(key)) : [] };
  const standIns = STAND_INS[name]?.(input as Input, frame);
  if (!standIns || input instanceof Variable) return undefined;
  const fields = Object.entries(input as Input).map(([field, value]) => [
    field,
    hasVariable(value) && field in standIns ? standIns[field] : value,
  ]);
  const closed: Step = { [name]: Object.fromEntries(fields) };
  return hasVariable(closed) ? undefined : closed;
}
