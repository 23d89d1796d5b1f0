import type { Repeat } from "../syntax/tree.ts";
import type { Machine, Step } from "./machine.ts";

interface Loop {
  /** The registers for how many rounds have begun, and where the latest began. */
  readonly count: number;
  readonly roundStart: number;
  readonly remembersFailures: boolean;
}

export const either =
  (first: Step, second: Step): Step =>
  (machine) => {
    machine.orElse(second);
    return first;
  };

export const oneMoreOrLeave = (repeat: Repeat, round: Step, leave: Step): Step =>
  repeat.mode === "lazy" ? either(leave, round) : either(round, leave);

export function capture(machine: Machine, index: number, start: number): void {
  machine.assign(2 * index, start);
  machine.assign(2 * index + 1, machine.at);
}

const enterLoop =
  (loop: Loop, decide: Step): Step =>
  (machine) => {
    machine.assign(loop.count, 0);
    return decide;
  };

function beginRound(machine: Machine, loop: Loop): void {
  machine.assign(loop.count, machine.registers[loop.count] + 1);
  machine.assign(loop.roundStart, machine.at);
}

function untriedOrLeave({ count }: Loop, round: Step, leave: Step): Step {
  const tryRound = either(round, ({ at, registers, deadEnds }) => {
    if (registers[count] > 0) deadEnds[count] = (deadEnds[count] ?? new Set<number>()).add(at);
    return leave;
  });
  return ({ at, registers, deadEnds }) => (registers[count] > 0 && deadEnds[count]?.has(at) ? leave : tryRound);
}

function decideByCount(repeat: Repeat, loop: Loop, round: Step, leave: Step): Step {
  const choose = loop.remembersFailures ? untriedOrLeave(loop, round, leave) : oneMoreOrLeave(repeat, round, leave);
  return ({ registers }) => {
    if (registers[loop.count] < repeat.min) return round;
    return registers[loop.count] < repeat.max ? choose : leave;
  };
}

/** A loop whose rounds can be re-entered. An empty round ends it, even short of the least count. */
export function reentrantLoop(repeat: Repeat, loop: Loop, buildBody: (next: Step) => Step, next: Step): Step {
  const body = buildBody(({ at, registers }) => (at > registers[loop.roundStart] ? decide : next));
  const round: Step = (machine) => {
    beginRound(machine, loop);
    return body;
  };
  const decide = decideByCount(repeat, loop, round, next);
  return enterLoop(loop, decide);
}

/** A loop that takes each round's first way of matching. It captures `group` itself, as Java's does. */
export function rigidLoop(repeat: Repeat, loop: Loop, body: Step, group: number | undefined, next: Step): Step {
  const round: Step = (machine) => {
    const start = machine.at;
    if (!machine.attempt(body, start)) return undefined;
    const required = machine.registers[loop.count] < repeat.min;
    if (machine.at === start && !required) return undefined;
    machine.assign(loop.count, machine.registers[loop.count] + 1);
    if (group !== undefined) capture(machine, group, start);
    return decide;
  };
  // Java writes a greedy loop's group again once the whole match is found, so an outer loop's first visit wins.
  const leave: Step = (machine) => {
    const { registers } = machine;
    if (group !== undefined && repeat.mode === "greedy" && registers[loop.count] > repeat.min) {
      const bounds = registers.slice(2 * group, 2 * group + 2);
      machine.defer(() => registers.splice(2 * group, 2, ...bounds));
    }
    return next;
  };
  const decide = decideByCount(repeat, loop, round, leave);
  return enterLoop(loop, decide);
}

export const possessiveLoop =
  ({ min, max }: Repeat, body: Step, next: Step): Step =>
  (machine) => {
    let end = machine.at;
    let count = 0;
    while (count < max && machine.attempt(body, end)) {
      if (++count > min && machine.at === end) break;
      end = machine.at;
    }
    machine.at = end;
    return count < min ? undefined : next;
  };
