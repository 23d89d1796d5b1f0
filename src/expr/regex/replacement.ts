import { badTransform, quoted } from "../../types/errors.ts";
import type { JavaMatch } from "./matching/searcher.ts";
import type { ParsedPattern } from "./syntax/tree.ts";

const TOKEN = /\\(?<escaped>.)|\$(?<digits>\d+)|\$\{(?<name>[A-Za-z][A-Za-z\d]*)\}|(?<plain>[^\\$]+)|./gs;

/** Reads a replacement as Java's `Matcher.appendReplacement` does. */
export function compileReplacement(replacement: string, pattern: ParsedPattern): (match: JavaMatch) => string {
  const parts = Array.from(replacement.matchAll(TOKEN)).flatMap((token) => partsOf(token, replacement, pattern));
  return (match) => {
    let result = "";
    for (const part of parts) result += typeof part === "string" ? part : (match.group(part) ?? "");
    return result;
  };
}

/** A part is plain text or a group's number. */
function partsOf(token: RegExpExecArray, replacement: string, pattern: ParsedPattern): (string | number)[] {
  const fail = (cause: string): never => {
    const position = [...replacement.slice(0, token.index)].length + 1;
    throw badTransform(`Invalid replacement ${quoted(replacement)} at position ${position}: ${cause}.`);
  };
  const { escaped, digits, name, plain }: Partial<Record<string, string>> = token.groups ?? {};
  if (name) return [pattern.groupNames.get(name) ?? fail(`the pattern has no group named ${quoted(name)}`)];
  if (digits) {
    if (Number(digits[0]) > pattern.groupCount)
      fail(`the pattern has no group ${digits[0]}; write \\$ for a dollar sign`);
    // Further digits belong to the number only while it names a group.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= pattern.groupCount) length++;
    return [Number(digits.slice(0, length)), digits.slice(length)];
  }
  if (token[0] === "\\") fail("a backslash ends it; write \\\\ for one");
  return [escaped ?? plain ?? fail("$ needs a group's number or {name} after it; write \\$ for a dollar sign")];
}
