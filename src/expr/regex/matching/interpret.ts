import {
  childrenOf,
  isOptional,
  type ParsedPattern,
  type PatternNode,
  type Repeat,
  someNode,
  UNBOUNDED,
} from "../syntax/tree.ts";
import { ACCEPT, Machine, type Step, UNSET } from "./machine.ts";
import { capture, either, oneMoreOrLeave, possessiveLoop, reentrantLoop, rigidLoop } from "./repeat-steps.ts";
import type { JavaMatch, Searcher } from "./searcher.ts";
import { anchorStep, lineBreakStep, lookbehindStep, referenceStep, runStep, setStep, widthAt } from "./text-steps.ts";

/** Matches by Java's own rules, for the patterns and texts on which a RegExp would give another answer. */
export function interpret({ root, groupCount, stepsByCodePoint }: ParsedPattern): Searcher {
  const builder = new StepBuilder(groupCount, loopsThatRemember(root));
  const first = builder.build(root, ACCEPT);
  return (text, from, previousEnd) => {
    const machine = new Machine(text, previousEnd, builder.registerCount);
    for (let start = from; start <= text.length; start += stepsByCodePoint ? widthAt(text, start) : 1) {
      if (machine.attempt(first, start)) return matchOf(machine, start, groupCount);
    }
    return undefined;
  };
}

function matchOf({ text, registers, at: end }: Machine, start: number, groupCount: number): JavaMatch {
  const bounds = [start, end, ...registers.slice(2, 2 * groupCount + 2)];
  const group = (index: number): string | undefined =>
    (bounds[2 * index] ?? UNSET) === UNSET ? undefined : text.slice(bounds[2 * index], bounds[2 * index + 1]);
  return { start, end, group };
}

/** Java's outermost greedy loops do not try twice from one position, unless the pattern has a back reference. */
function loopsThatRemember(root: PatternNode): ReadonlySet<Repeat> {
  const within = (node: PatternNode): Repeat[] => {
    if (node.kind === "lookbehind") return [];
    if (node.kind !== "repeat" || node.body.kind !== "group") return childrenOf(node).flatMap(within);
    return node.reentrant && node.mode === "greedy" && node.max === UNBOUNDED ? [node] : [];
  };
  return new Set(someNode(root, (node) => node.kind === "reference") ? [] : within(root));
}

class StepBuilder {
  registerCount: number;
  private readonly groupCount: number;
  private readonly remembering: ReadonlySet<Repeat>;

  constructor(groupCount: number, remembering: ReadonlySet<Repeat>) {
    this.remembering = remembering;
    this.groupCount = groupCount;
    this.registerCount = 2 * (groupCount + 1);
  }

  /** The step that matches `node` and goes on to `next`. */
  build(node: PatternNode, next: Step): Step {
    switch (node.kind) {
      case "set":
        return setStep(node.set, next);
      case "anchor":
        return anchorStep(node, next);
      case "lineBreak":
        return lineBreakStep(next);
      case "previousEnd":
        return ({ at, previousEnd }) => (at === previousEnd ? next : undefined);
      case "reference":
        return node.index > this.groupCount ? () => undefined : referenceStep(node.index, node.caseRule, next);
      case "sequence":
        return node.items.reduceRight((rest: Step, item) => this.build(item, rest), next);
      case "choice":
        return node.options.map((option) => this.build(option, next)).reduceRight((rest, step) => either(step, rest));
      case "group":
        return node.index === undefined ? this.build(node.body, next) : this.group(node.index, node.body, next);
      case "atomic":
        return this.atomic(node.body, next);
      case "lookahead":
        return this.lookahead(node.body, node.negated, next);
      case "lookbehind": {
        const mark = this.registerCount++;
        const body = this.build(node.body, ({ at, registers }) => (at === registers[mark] ? ACCEPT : undefined));
        return lookbehindStep(node, body, mark, next);
      }
      case "repeat":
        return this.repeat(node, next);
    }
  }

  private group(index: number, body: PatternNode, next: Step): Step {
    const mark = this.registerCount++;
    const inside = this.build(body, (machine) => {
      capture(machine, index, machine.registers[mark]);
      return next;
    });
    return (machine) => {
      machine.assign(mark, machine.at);
      return inside;
    };
  }

  private atomic(body: PatternNode, next: Step): Step {
    const inside = this.build(body, ACCEPT);
    return (machine) => (machine.attempt(inside, machine.at) ? next : undefined);
  }

  private lookahead(body: PatternNode, negated: boolean, next: Step): Step {
    const inside = this.build(body, ACCEPT);
    return (machine) => {
      const start = machine.at;
      const found = machine.attempt(inside, start);
      machine.at = start;
      return found === negated ? undefined : next;
    };
  }

  private repeat(node: Repeat, next: Step): Step {
    const { body } = node;
    if (node.mode === "possessive") return possessiveLoop(node, this.build(body, ACCEPT), next);
    if (body.kind === "set") return runStep(node, body.set, this.registerCount++, next);
    if (isOptional(node)) {
      return oneMoreOrLeave(node, node.reentrant ? this.build(body, next) : this.atomic(body, next), next);
    }
    const loop = {
      count: this.registerCount++,
      roundStart: this.registerCount++,
      remembersFailures: this.remembering.has(node),
    };
    if (node.reentrant) return reentrantLoop(node, loop, (rest) => this.build(body, rest), next);
    if (body.kind === "group") return rigidLoop(node, loop, this.build(body.body, ACCEPT), body.index, next);
    return rigidLoop(node, loop, this.build(body, ACCEPT), undefined, next);
  }
}
