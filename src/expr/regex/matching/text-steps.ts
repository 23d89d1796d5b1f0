import { type CharSet, contains, setOf } from "../characters/char-set.ts";
import { type CaseRule, foldCase } from "../characters/letter-case.ts";
import type { Anchor, Lookbehind, Repeat } from "../syntax/tree.ts";
import { type Machine, type Step, UNSET } from "./machine.ts";

const LINE_BREAKS = setOf("\n\r", "\x85", "\u2028\u2029");

/** How many UTF-16 units the character at `at` takes. */
export const widthAt = (text: string, at: number): number => ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);

export const setStep =
  (set: CharSet, next: Step): Step =>
  (machine) => {
    const point = machine.text.codePointAt(machine.at);
    if (point === undefined || !contains(set, point)) return undefined;
    machine.at += point > 0xffff ? 2 : 1;
    return next;
  };

/** A greedy or lazy repeat of one class. However long the run, it leaves one way back. */
export function runStep({ min, max, mode }: Repeat, set: CharSet, mark: number, next: Step): Step {
  const takeOne = setStep(set, next);
  const take = (machine: Machine, most: number): number => {
    let taken = 0;
    while (taken < most && takeOne(machine)) taken++;
    return taken;
  };
  // Greedy: `mark` holds the position after the least count.
  const offerLonger: Step = (machine) => {
    if (machine.at > machine.registers[mark]) machine.orElse(shorten);
    return next;
  };
  const shorten: Step = (machine) => {
    machine.at = Math.max(machine.registers[mark], machine.at - widthAt(machine.text, machine.at - 2));
    return offerLonger;
  };
  // Lazy: `mark` holds how many more it may take.
  const offerShorter: Step = (machine) => {
    machine.orElse(lengthen);
    return next;
  };
  const lengthen: Step = (machine) => (machine.registers[mark]-- > 0 && takeOne(machine) ? offerShorter : undefined);
  return (machine) => {
    if (take(machine, min) < min) return undefined;
    machine.assign(mark, mode === "lazy" ? max - min : machine.at);
    if (mode === "lazy") return offerShorter;
    take(machine, max - min);
    return offerLonger;
  };
}

export function lineBreakStep(next: Step): Step {
  const single = setStep(LINE_BREAKS, next);
  return (machine) => {
    if (!machine.text.startsWith("\r\n", machine.at)) return single;
    machine.orElse(single);
    machine.at += 2;
    return next;
  };
}

/** One RegExp for each of the dozen anchors that exist. */
const conditions = new Map<string, RegExp>();

export function anchorStep({ source, insidePair }: Anchor, next: Step): Step {
  const condition = conditions.get(source) ?? new RegExp(source, "uy");
  conditions.set(source, condition);
  return ({ text, at }) => {
    condition.lastIndex = at;
    const holds = widthAt(text, at - 1) === 2 ? insidePair : condition.test(text);
    return holds ? next : undefined;
  };
}

const comparableAt = (text: string, at: number, rule: CaseRule): number =>
  rule === "exact" ? text.charCodeAt(at) : foldCase(text.codePointAt(at) ?? 0, rule);

export const referenceStep =
  (index: number, rule: CaseRule, next: Step): Step =>
  (machine) => {
    const { text, registers, at } = machine;
    const start = registers[2 * index];
    const length = registers[2 * index + 1] - start;
    if (start === UNSET || at + length > text.length) return undefined;
    for (let offset = 0; offset < length; ) {
      const wanted = comparableAt(text, start + offset, rule);
      if (wanted !== comparableAt(text, at + offset, rule)) return undefined;
      offset += wanted > 0xffff ? 2 : 1;
    }
    machine.at += length;
    return next;
  };

/** The UTF-16 units in `count` code points before `at`. A count that has overflowed is measured forwards. */
function unitsBehind(text: string, at: number, count: number): number {
  let position = at;
  for (let left = count; left > 0 && position > 0; left--) position -= widthAt(text, position - 2);
  for (let left = -count | 0; left > 0 && position < text.length; left--) position += widthAt(text, position);
  return Math.abs(at - position);
}

/** Tries `body` from each start within reach, nearest first. It must end at the position held in `mark`. */
export const lookbehindStep =
  (node: Lookbehind, body: Step, mark: number, next: Step): Step =>
  (machine) => {
    const { text, at } = machine;
    const reach = (length: number): number => (node.countsCodePoints ? unitsBehind(text, at, length) : length);
    const farthest = Math.max(0, (at - reach(node.max)) | 0);
    machine.registers[mark] = at;
    let found = false;
    for (let start = Math.min(at, at - reach(node.min)); !found && start >= farthest; ) {
      found = machine.attempt(body, start);
      start -= node.countsCodePoints && start > farthest ? widthAt(text, start - 2) : 1;
    }
    machine.at = at;
    return found === node.negated ? undefined : next;
  };
