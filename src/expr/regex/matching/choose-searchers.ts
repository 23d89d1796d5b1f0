import type { ParsedPattern } from "../syntax/tree.ts";
import { interpret } from "./interpret.ts";
import { capturesSameText } from "./same-captures.ts";
import { findsSameMatches, maySplitPairs } from "./same-matches.ts";
import type { Searcher } from "./searcher.ts";
import { type Translation, translate } from "./translate.ts";

export interface Searchers {
  /** Right about where each match starts and ends. */
  readonly forPositions: (text: string) => Searcher;
  /** Right about the groups as well. */
  readonly forGroups: (text: string) => Searcher;
  /** A RegExp on which `String.split` cuts any text where Java does, if there is one. */
  readonly separator?: RegExp;
}

const SURROGATE = /[\ud800-\udfff]/;

/** Uses a RegExp wherever it gives Java's answer, and the interpreter elsewhere. */
export function chooseSearchers(pattern: ParsedPattern): Searchers {
  const interpreted = interpret(pattern);
  const alwaysInterpreted = (): Searcher => interpreted;
  if (!findsSameMatches(pattern.root)) return { forPositions: alwaysInterpreted, forGroups: alwaysInterpreted };
  const translation = translate(pattern.root);
  const native = nativeSearcher(translation, interpreted);
  const splitsPairs = maySplitPairs(pattern);
  const forPositions = (text: string): Searcher => (splitsPairs && SURROGATE.test(text) ? interpreted : native);
  return {
    forPositions,
    forGroups: capturesSameText(pattern.root) ? forPositions : alwaysInterpreted,
    separator: splitsPairs || translation.hasGroups ? undefined : translation.regExp,
  };
}

function nativeSearcher({ regExp, groupNumbers }: Translation, interpreted: Searcher): Searcher {
  return (text, from, previousEnd) => {
    regExp.lastIndex = from;
    try {
      const found = regExp.exec(text);
      if (!found) return undefined;
      return { start: found.index, end: regExp.lastIndex, group: (index) => found[groupNumbers[index]] };
    } catch {
      // V8 ran out of stack, in compiling or in backtracking.
      return interpreted(text, from, previousEnd);
    }
  };
}
