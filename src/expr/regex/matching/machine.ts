import { ReshapeError } from "../../../types/errors.ts";

/** Does one piece of matching, and gives the step to take next, or nothing to backtrack. */
export type Step = (machine: Machine) => Step | undefined;

/** Ends an attempt in success. */
export const ACCEPT: Step = () => ACCEPT;

export const UNSET = -1;

/** With its value: a step and the position to resume it at, a register and its old value, or a deferred action. */
type TrailEntry = Step | number | { readonly onSuccess: () => void };

const MAX_TRAIL = 4_000_000;

/** Backtracks on the heap, so neither a long pattern nor a long text deepens the call stack. */
export class Machine {
  readonly text: string;
  readonly previousEnd: number;
  /** The start and end of each group, then the steps' own counters and marks. */
  readonly registers: number[];
  at = 0;
  /** For each loop that remembers them, by its counter: the positions from which another round has failed. */
  readonly deadEnds: (Set<number> | undefined)[] = [];
  private readonly trail: TrailEntry[] = [];
  private readonly trailValues: number[] = [];

  constructor(text: string, previousEnd: number, registerCount: number) {
    this.text = text;
    this.previousEnd = previousEnd;
    this.registers = new Array<number>(registerCount).fill(UNSET);
  }

  /** Resumes at `step`, from the present position, should what follows fail. */
  orElse(step: Step): void {
    this.record(step, this.at);
  }

  /** Sets a register until the machine backtracks past this point. */
  assign(register: number, value: number): void {
    this.record(register, this.registers[register]);
    this.registers[register] = value;
  }

  /** Runs `onSuccess` if the attempt succeeds by way of this point. The earliest such action runs last. */
  defer(onSuccess: () => void): void {
    this.record({ onSuccess }, UNSET);
  }

  /** Matches from `start`. A success is final: as in Java, later backtracking does not undo what it captured. */
  attempt(first: Step, start: number): boolean {
    const floor = this.trail.length;
    this.at = start;
    let step: Step | undefined = first;
    while (step !== ACCEPT) {
      step = step(this) ?? this.backtrack(floor);
      if (!step) return false;
    }
    while (this.trail.length > floor) {
      const entry = this.trail.pop();
      this.trailValues.pop();
      if (typeof entry === "object") entry.onSuccess();
    }
    return true;
  }

  private record(entry: TrailEntry, value: number): void {
    if (this.trail.length === MAX_TRAIL) {
      throw new ReshapeError(
        "LIMIT_EXCEEDED",
        "The regular expression repeats a group too many times. Repeat a class, as in [ab]*, or make the repeat possessive, as in (a|b)*+.",
      );
    }
    this.trail.push(entry);
    this.trailValues.push(value);
  }

  private backtrack(floor: number): Step | undefined {
    while (this.trail.length > floor) {
      const entry = this.trail.pop();
      const value = this.trailValues.pop() ?? UNSET;
      if (typeof entry === "number") this.registers[entry] = value;
      if (typeof entry === "function") {
        this.at = value;
        return entry;
      }
    }
    return undefined;
  }
}
