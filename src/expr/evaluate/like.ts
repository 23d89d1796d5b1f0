import { badTransform, quoted } from "../../types/errors.ts";
import type { Runtime } from "../runtime.ts";
import { find, widthAt } from "./text.ts";

/** What lies between two `%`: runs of plain text, with a `_` between each run and the next. */
type Segment = string[];

const MAX_LENGTH = 100_000;

export function parseLike(pattern: string, escaper: string): Segment[] {
  if (pattern.length > MAX_LENGTH) throw badTransform(`A LIKE pattern can have at most ${MAX_LENGTH} characters.`);
  const segments: Segment[] = [[""]];
  let escaped = false;
  for (const character of pattern) {
    const segment = segments[segments.length - 1];
    if (escaped && character !== "_" && character !== "%" && character !== escaper) break;
    if (!escaped && character === escaper) escaped = true;
    else if (!escaped && character === "%") segments.push([""]);
    else if (!escaped && character === "_") segment.push("");
    else {
      segment[segment.length - 1] += character;
      escaped = false;
    }
  }
  if (!escaped) return segments;
  throw badTransform(`In the LIKE pattern ${quoted(pattern)}, ${escaper} must be followed by %, _ or ${escaper}.`);
}

/** Where `segment` ends if it matches at `start`, or else -1. */
function matchAt(text: string, segment: Segment, start: number): number {
  let at = start;
  for (let i = 0; i < segment.length; i++) {
    if (i > 0 && at >= text.length) return -1;
    if (i > 0) at += widthAt(text, at);
    if (!text.startsWith(segment[i], at)) return -1;
    at += segment[i].length;
  }
  return at;
}

/** Where `segment` starts if it matches at the end, or else -1. */
function matchAtEnd(text: string, segment: Segment): number {
  let at = text.length;
  for (let i = segment.length - 1; i >= 0; i--) {
    if (at < 0 || !text.endsWith(segment[i], at)) return -1;
    at -= segment[i].length;
    if (i > 0) at -= widthAt(text, at - 2);
  }
  return at;
}

/** Where the first match of `segment` from `start` ends, or else -1. */
function search(runtime: Runtime, text: string, segment: Segment, start: number): number {
  for (let from = start; from <= text.length; ) {
    const at = find(runtime, text, segment[0], from);
    if (at < 0) break;
    const end = matchAt(text, segment, at);
    if (end >= 0) return end;
    runtime.spend(segment.reduce((units, run) => units + 1 + (run.length >>> 4), 0));
    from = at + widthAt(text, at);
  }
  return -1;
}

/** The earliest match of each segment leaves the most room for the rest, so nothing is ever tried twice. */
export function matchesLike(runtime: Runtime, text: string, segments: readonly Segment[]): boolean {
  const last = segments.length - 1;
  let at = matchAt(text, segments[0], 0);
  if (last === 0) return at === text.length;
  for (let i = 1; i < last && at >= 0; i++) at = search(runtime, text, segments[i], at);
  return at >= 0 && matchAtEnd(text, segments[last]) >= at;
}
