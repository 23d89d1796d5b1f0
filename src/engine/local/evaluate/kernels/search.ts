import { TextVector } from "../../../../columns/nested-vectors.ts";
import { BOOLEANS, DictionaryVector } from "../../../../columns/vector.ts";
import { constant, type Kernel, type KernelMaker } from "./kernel.ts";

/** Searching for text this short takes time in proportion to the subject. */
const LONGEST_PART = 64;

function isAscending(places: Int32Array): boolean {
  for (let row = 1; row < places.length; row++) if (places[row] < places[row - 1]) return false;
  return true;
}

/** Searches the one long text that holds all the rows, and so passes over many rows in a call. */
function searching(part: unknown, ignoresCase: boolean): Kernel | undefined {
  if (typeof part !== "string" || part.length > LONGEST_PART || !part.isWellFormed()) return undefined;
  const sought = ignoresCase ? part.toLowerCase() : part;
  return (strings) => {
    if (!(strings instanceof TextVector)) return undefined;
    const { starts, ends, present } = strings.extents;
    if (!isAscending(starts) || !isAscending(ends)) return undefined;
    const base = starts[0];
    const rows = strings.text.slice(base, ends[ends.length - 1]);
    // The one letter that grows in lower case would shift the rows, and the other depends on its neighbours.
    if (ignoresCase && /[İΣ]/.test(rows + part)) return undefined;
    const text = ignoresCase ? rows.toLowerCase() : rows;
    const codes = new Int32Array(present);
    for (let row = 0, found = -1; row < codes.length; row++) {
      if (found < starts[row] - base) found = text.indexOf(sought, starts[row] - base);
      if (found < 0) break;
      if (present[row] && found + sought.length <= ends[row] - base) codes[row] = 2;
    }
    return new DictionaryVector(BOOLEANS, codes);
  };
}

export const contains: KernelMaker = ({ args }) => searching(constant(args[1]), false);

/** Only for a pattern that is plain text between two `%`. */
export const like: KernelMaker = ({ name, args }) => {
  const pattern = constant(args[1]);
  const part = args.length === 2 && typeof pattern === "string" ? /^%([^%_\\]*)%$/.exec(pattern)?.[1] : undefined;
  return searching(part, name === "ilike");
};
