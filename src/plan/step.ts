import { badTransform } from "../types/errors.ts";
import type { Frame } from "./plan.ts";
import type { Optional, Planning } from "./planning.ts";
import { arrayContains, arrayPosition, arrayRepeat, substring } from "./steps/column-functions.ts";
import { explode } from "./steps/explode.ts";
import { groupBy } from "./steps/group-by.ts";
import { join } from "./steps/join.ts";
import { drop, rename } from "./steps/naming.ts";
import { pivot } from "./steps/pivot.ts";
import { distinct, limit, orderBy, where } from "./steps/rows.ts";
import { select } from "./steps/select.ts";
import { split } from "./steps/split.ts";
import { spread } from "./steps/spread.ts";
import { unpivot } from "./steps/unpivot.ts";
import { withColumn } from "./steps/with-column.ts";

/** Every step, under its name in the `Step` input. */
const STEPS = {
  split,
  explode,
  substring,
  arrayContains,
  arrayPosition,
  arrayRepeat,
  spread,
  withColumn,
  select,
  drop,
  rename,
  where,
  orderBy,
  distinct,
  limit,
  groupBy,
  pivot,
  unpivot,
  join,
};

export type StepInputs = { readonly [Name in keyof typeof STEPS]: Parameters<(typeof STEPS)[Name]>[1] };

/** Exactly one of the fields is set. */
export type Step = { readonly [Name in keyof StepInputs]?: Optional<StepInputs[Name]> };

const PLANNERS: { [Name in keyof StepInputs]: (frame: Frame, input: StepInputs[Name], planning: Planning) => Frame } =
  STEPS;

export function stepName(step: Step): keyof StepInputs {
  const names = (Object.keys(step) as (keyof StepInputs)[]).filter(
    (name) => step[name] !== undefined && step[name] !== null,
  );
  if (names.length !== 1) throw badTransform("A step has exactly one field, such as {explode: ...}.");
  return names[0];
}

export function applyStep<Name extends keyof StepInputs>(
  frame: Frame,
  name: Name,
  step: Step,
  planning: Planning,
): Frame {
  return PLANNERS[name](frame, step[name] as StepInputs[Name], planning);
}
