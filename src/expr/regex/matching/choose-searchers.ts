import type { ParsedPattern } from "../syntax/tree.ts";
import { capturesSameText, findsSameMatches, maySplitPairs } from "./equivalence.ts";
import { interpret } from "./interpret.ts";
import type { Searcher } from "./searcher.ts";
import { translate } from "./translate.ts";

interface Searchers {
  /** Right about where each match starts and ends. */
  readonly positions: Searcher;
  /** Right about the groups as well. */
  readonly groups: Searcher;
}

const SURROGATE = /[\ud800-\udfff]/;

/** Uses a RegExp wherever it gives Java's answer, and the interpreter elsewhere. */
export function chooseSearchers(pattern: ParsedPattern): Searchers {
  const interpreted = interpret(pattern);
  if (!findsSameMatches(pattern.root)) return { positions: interpreted, groups: interpreted };
  const native = nativeSearcher(pattern, interpreted);
  const positions = maySplitPairs(pattern.root) ? bySurrogates(native, interpreted) : native;
  return { positions, groups: capturesSameText(pattern.root) ? positions : interpreted };
}

function nativeSearcher(pattern: ParsedPattern, interpreted: Searcher): Searcher {
  const { regExp, groupNumbers } = translate(pattern.root);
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

function bySurrogates(without: Searcher, withSome: Searcher): Searcher {
  // One text is searched once for each match, and must not be scanned each time.
  let lastText = "";
  let searcher = without;
  return (text, from, previousEnd) => {
    if (text !== lastText) searcher = SURROGATE.test(text) ? withSome : without;
    lastText = text;
    return searcher(text, from, previousEnd);
  };
}
