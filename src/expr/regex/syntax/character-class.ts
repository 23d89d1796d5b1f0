import { type CharSet, codePoint, complement, intersection, union } from "../characters/char-set.ts";
import { casesOfCharacter, casesOfRange } from "../characters/letter-case.ts";
import { readCharacterEscape } from "./escapes.ts";
import { END, type Scanner } from "./scanner.ts";

const VERTICAL_TAB = 0x0b;

/** Reads a class whose `[` has been taken. */
export function readClass(scanner: Scanner): CharSet {
  const start = scanner.cursor - 1;
  const negated = scanner.peekRaw() === "^" && scanner.accept("^");
  const set = readMembers(scanner, start);
  scanner.take();
  scanner.mayMatchAstral ||= negated;
  return negated ? complement(set) : set;
}

/** Reads up to the closing `]`. One that comes first is a member. */
function readMembers(scanner: Scanner, start: number): CharSet {
  return scanner.nested(() => {
    let members: CharSet[] = [];
    while (scanner.peek() !== "]" || members.length === 0) {
      if (scanner.peek() === END) throw scanner.invalid("this [ is never closed; write \\[ to match a bracket", start);
      if (acceptIntersection(scanner)) {
        const right = readRightOperand(scanner, start);
        members = [members.length === 0 ? right : intersection(union(members), right)];
      } else {
        members.push(scanner.accept("[") ? readClass(scanner) : readRange(scanner));
      }
    }
    return union(members);
  });
}

function acceptIntersection(scanner: Scanner): boolean {
  const before = scanner.cursor;
  if (!scanner.accept("&")) return false;
  if (scanner.accept("&")) return true;
  // Java drops such an & and takes whatever follows, even the ], for a member.
  if (scanner.cursor > before + 1) throw scanner.unsupported("a bare & before a space in a class under (?x)", before);
  scanner.cursor = before;
  return false;
}

function readRightOperand(scanner: Scanner, start: number): CharSet {
  const parts: CharSet[] = [];
  while (scanner.peek() !== "]" && scanner.peek() !== "&") {
    parts.push(scanner.accept("[") ? readClass(scanner) : readMembers(scanner, start));
  }
  // What Java makes of these two depends on how it happens to store the members before them.
  if (parts.length === 0) throw scanner.unsupported("&& with no class after it");
  if (scanner.peek() === "&" && scanner.peekRaw(1) !== "&") throw scanner.unsupported("a bare & after &&[...]");
  return union(parts);
}

function readRange(scanner: Scanner): CharSet {
  const start = scanner.cursor;
  const first = readMember(scanner, scanner.peekRaw(2) === "-");
  if (typeof first !== "number") return first;
  if (scanner.peek() !== "-" || /[[\]]/.test(scanner.peekRaw(1))) {
    return casesOfCharacter(first, scanner.caseRule, false);
  }
  scanner.take();
  const last = readMember(scanner, true);
  if (typeof last !== "number" || last < first) {
    throw scanner.invalid("a range must run from a character up to another; write \\- to match a hyphen", start);
  }
  scanner.mayMatchAstral ||= scanner.caseRule !== "exact";
  return casesOfRange(first, last, scanner.caseRule);
}

function readMember(scanner: Scanner, boundsRange: boolean): number | CharSet {
  if (!scanner.accept("\\")) return codePoint(scanner.take());
  return boundsRange && scanner.peekRaw() === "v" && scanner.accept("v") ? VERTICAL_TAB : readCharacterEscape(scanner);
}
