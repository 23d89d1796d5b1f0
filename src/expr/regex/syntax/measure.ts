import { childrenOf, EMPTY, isOptional, type PatternNode, type Repeat, UNBOUNDED } from "./tree.ts";

/** The lengths that Java works out for a piece of pattern. They are 32-bit sums, and wrap as Java's do. */
interface Measure {
  min: number;
  max: number;
  /** Whether a lookbehind may hold the piece. */
  bounded: boolean;
  /** Whether the piece has no choices and no variable repeats. */
  rigid: boolean;
}

/** Java sets the lengths aside at each choice and counts on from zero, which changes where it sees an overflow. */
interface Tally extends Measure {
  maxSetAside: number;
}

export function measure(node: PatternNode): Measure {
  const tally: Tally = { min: 0, max: 0, maxSetAside: 0, bounded: true, rigid: true };
  add(tally, node);
  return { min: tally.min, max: (tally.max + tally.maxSetAside) | 0, bounded: tally.bounded, rigid: tally.rigid };
}

function add(tally: Tally, node: PatternNode): void {
  if (node.kind === "set") addLengths(tally, 1, 1);
  else if (node.kind === "lineBreak") addLengths(tally, 1, 2);
  else if (node.kind === "reference") tally.bounded = false;
  else if (node.kind === "choice") addChoice(tally, node.options.map(measure));
  else if (node.kind === "repeat") (isOptional(node) ? addOptional : addRepeat)(tally, node);
  else if (node.kind === "atomic") addEnclosed(tally, node.body);
  else if (node.kind !== "lookahead" && node.kind !== "lookbehind") {
    for (const child of childrenOf(node)) add(tally, child);
  }
}

/** What a choice inside `node` sets aside is taken up again at the node's end. */
function addEnclosed(tally: Tally, node: PatternNode): void {
  const { maxSetAside } = tally;
  add(tally, node);
  addLengths(tally, 0, tally.maxSetAside - maxSetAside);
  tally.maxSetAside = maxSetAside;
}

function addLengths(tally: Tally, min: number, max: number): void {
  tally.min = (tally.min + min) | 0;
  tally.max = (tally.max + max) | 0;
}

function addChoice(tally: Tally, options: readonly Measure[]): void {
  addLengths(
    tally,
    options.reduce((least, option) => Math.min(least, option.min), UNBOUNDED),
    options.reduce((most, option) => Math.max(most, option.max), -1),
  );
  tally.maxSetAside += tally.max;
  tally.max = 0;
  tally.bounded &&= options.every((option) => option.bounded);
  tally.rigid = false;
}

function addOptional(tally: Tally, { body, reentrant }: Repeat): void {
  const { min } = tally;
  if (reentrant) addChoice(tally, [measure(body), measure(EMPTY)]);
  else addEnclosed(tally, body);
  tally.min = min;
  tally.rigid = false;
}

function addRepeat(tally: Tally, repeat: Repeat): void {
  const body = measure(repeat.body);
  const before = tally.max;
  addLengths(tally, Math.imul(body.min, repeat.min), Math.imul(body.max, repeat.max));
  const isPlainRun = repeat.body.kind === "set" && repeat.mode === "greedy" && repeat.max === UNBOUNDED;
  const overflows = tally.max < before && !isPlainRun;
  tally.bounded &&= body.bounded && !repeat.reentrant && !overflows;
  tally.rigid &&= body.rigid && repeat.min === repeat.max;
}
