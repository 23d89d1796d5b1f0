import type { Optional } from "./planning.ts";
import { type Step, type StepInputs, stepName } from "./step.ts";
import type { RowFilter } from "./typed-filter.ts";

type Many<T> = Optional<readonly T[]>;

/** A field's arguments, less those that choose the page. */
export interface Transform {
  readonly search?: Optional<string>;
  readonly filter?: Optional<RowFilter>;
  readonly split?: Many<StepInputs["split"]>;
  readonly explode?: Many<string>;
  readonly explodeOuter?: Many<string>;
  readonly posexplode?: Many<string>;
  readonly posexplodeOuter?: Many<string>;
  readonly substring?: Many<StepInputs["substring"]>;
  readonly arrayContains?: Many<StepInputs["arrayContains"]>;
  readonly arrayPosition?: Many<StepInputs["arrayPosition"]>;
  readonly arrayRepeat?: Many<StepInputs["arrayRepeat"]>;
  readonly steps?: Many<Step>;
  readonly where?: Optional<string>;
  readonly orderBy?: Many<string>;
  readonly params?: unknown;
}

/** A step, and the argument that an error in it should name. */
export interface PlacedStep {
  readonly place: string;
  readonly step: Step;
}

export const placedSteps = (steps: readonly Step[]): PlacedStep[] =>
  steps.map((step, i) => ({ place: `steps[${i}].${stepName(step)}`, step }));

/** The steps that a field's arguments are short for. GraphQL arguments have no order, so this fixes one. */
export function stepsOf(transform: Transform): PlacedStep[] {
  const listed = <T>(argument: string, inputs: Many<T>, step: (input: T) => Step): PlacedStep[] =>
    (inputs ?? []).map((input, i, all) => ({
      place: all.length > 1 ? `${argument}[${i}]` : argument,
      step: step(input),
    }));
  const positioned = (transform.posexplode?.length ?? 0) + (transform.posexplodeOuter?.length ?? 0);
  const position = (column: string): string => (positioned > 1 ? `${column}_pos` : "pos");
  const { where, orderBy } = transform;
  return [
    ...listed("split", transform.split, (split) => ({ split })),
    ...listed("explode", transform.explode, (column) => ({ explode: { column } })),
    ...listed("explodeOuter", transform.explodeOuter, (column) => ({ explode: { column, outer: true } })),
    ...listed("posexplode", transform.posexplode, (column) => ({ explode: { column, position: position(column) } })),
    ...listed("posexplodeOuter", transform.posexplodeOuter, (column) => ({
      explode: { column, position: position(column), outer: true },
    })),
    ...listed("substring", transform.substring, (substring) => ({ substring })),
    ...listed("arrayContains", transform.arrayContains, (arrayContains) => ({ arrayContains })),
    ...listed("arrayPosition", transform.arrayPosition, (arrayPosition) => ({ arrayPosition })),
    ...listed("arrayRepeat", transform.arrayRepeat, (arrayRepeat) => ({ arrayRepeat })),
    ...placedSteps(transform.steps ?? []),
    ...(typeof where === "string" ? [{ place: "where", step: { where } }] : []),
    ...(orderBy ? [{ place: "orderBy", step: { orderBy } }] : []),
  ];
}
