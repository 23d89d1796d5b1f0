import type { Searchers } from "./matching/choose-searchers.ts";
import type { Searcher } from "./matching/searcher.ts";

// A positive limit caps the number of parts, and the last holds the rest. Zero drops trailing empty parts.

export function splitOnPattern({ separator, forPositions }: Searchers, text: string, limit: number): string[] {
  try {
    if (separator && limit < 0) return text.split(separator);
  } catch {
    // V8 ran out of stack, which a searcher can get past.
  }
  return splitOnMatches(forPositions(text), text, limit);
}

function finish(parts: string[], rest: string, limit: number): string[] {
  parts.push(rest);
  // A text that was never cut stays, even when it is empty.
  if (limit === 0 && parts.length > 1) while (parts.at(-1) === "") parts.pop();
  return parts;
}

export function splitOnText(separator: string, text: string, limit: number): string[] {
  const parts: string[] = [];
  let partStart = 0;
  while (parts.length + 1 !== limit) {
    const found = text.indexOf(separator, partStart);
    if (found < 0) break;
    parts.push(text.slice(partStart, found));
    partStart = found + separator.length;
  }
  return finish(parts, text.slice(partStart), limit);
}

function splitOnMatches(search: Searcher, text: string, limit: number): string[] {
  const parts: string[] = [];
  let partStart = 0;
  let from = 0;
  while (parts.length + 1 !== limit && from <= text.length) {
    const match = search(text, from, partStart);
    if (!match) break;
    // An empty match at the very start makes no empty first part.
    if (match.end > 0) parts.push(text.slice(partStart, match.start));
    partStart = match.end;
    from = Math.max(match.end, match.start + 1);
  }
  return finish(parts, text.slice(partStart), limit);
}
