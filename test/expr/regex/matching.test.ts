import { describe, expect, it } from "vitest";
import { compileJavaPattern } from "../../../src/expr/regex/java-pattern.ts";

// Every expected value is Java 17's answer.
const FINDS: Record<string, [pattern: string, text: string, found: string[]][]> = {
  "literals and escapes": [
    ["\\Qa.b\\E+", "a.bb axb", ["a.bb"]],
    ["\\Q(a", "(a", ["(a"]],
    ["\\x41\\u0042\\0103\\cJ\\e", "ABC\n\u001b", ["ABC\n\u001b"]],
    ["\\0777", "?7", ["?7"]],
    ["\\x{1F600}\\uD83D\\uDE00", "😀😀", ["😀😀"]],
    ["a]}", "a]}", ["a]}"]],
    ["a{2}{3}", "aaaaaa", ["aa", "aa", "aa"]],
  ],
  classes: [
    ["\\s+", "a \t\u00a0b", [" \t"]],
    ["\\w+", "café_1", ["caf", "_1"]],
    ["(?U)\\w+", "café_1", ["café_1"]],
    ["\\d", "1٣", ["1"]],
    ["\\h\\v", "\u00a0\u2028", ["\u00a0\u2028"]],
    ["\\p{Punct}", "a$¿_", ["$", "_"]],
    ["\\p{IsPunct}", "a$¿_", ["¿", "_"]],
    ["\\p{IsLatin}+|\\p{sc=Han}", "éa中я", ["éa", "中"]],
    ["\\p{InCombiningDiacriticalMarks}", "e\u0301", ["\u0301"]],
    ["\\P{L}", "a😀𐐀", ["😀"]],
    ["[a-z&&[^aeiou]]+", "strong", ["str", "ng"]],
    ["[^a[b]]", "abc", ["c"]],
    ["[]a]", "]a[", ["]", "a"]],
    ["[\\w-.]+", "a-b.c d", ["a-b.c", "d"]],
    ["[\\Q^]\\E]", "a^]", ["^", "]"]],
    ["[[:alpha:]]", "a:z", ["a", ":"]],
    ["[\\v-\\r]", "\n\u000b", ["\u000b"]],
  ],
  flags: [
    ["(?i)é|k", "ÉéK\u212a", ["é", "K"]],
    ["(?iu)é|k", "ÉéK\u212a", ["É", "é", "K", "\u212a"]],
    ["(?iu)ß", "ẞß", ["ß"]],
    ["(?iu)aß", "Aẞ", ["Aẞ"]],
    ["(?i)\\p{Lower}", "aA", ["a", "A"]],
    ["(?i:a)b", "Ab AB", ["Ab"]],
    ["a(?i)b|c", "aB C Ab", ["aB", "C"]],
    ["(?i)a(?-i)b", "Ab AB", ["Ab"]],
    ["(?x) a + # many\n [b c]", "aab a ", ["aab"]],
    [".", "a\r\n\u0085\u2028", ["a"]],
    ["(?d).", "\r\n", ["\r"]],
    ["(?s).", "\r\n", ["\r", "\n"]],
  ],
  anchors: [
    ["a$", "a\na\r\n", ["a"]],
    ["a\\z", "a\n", []],
    ["a\\Z", "a\n", ["a"]],
    ["(?m)^.*$", "a\r\nb\n", ["a", "b"]],
    ["(?m)^", "", []],
    ["(?md)^.", "a\rb\nc", ["a", "c"]],
    ["\\b\\w\\b", "éa b c\u0301", ["b"]],
    ["\\G\\d", "12a3", ["1", "2"]],
    ["\\R", "\r\n\n", ["\r\n", "\n"]],
    ["\\R\\n", "\r\n", ["\r\n"]],
    ["\\R{2}", "\r\n", []],
  ],
  "repeats and lookarounds": [
    ["a++a", "aaa", []],
    ["(?>a|ab)c", "abc ac", ["ac"]],
    ["(?:a|ab){2}+", "aba aa", ["aa"]],
    ["(?:|a)*", "aa", ["", "", ""]],
    ["(?:|a)?", "a", ["", ""]],
    ["(?<=a{1,2})b", "ab b", ["b"]],
    ["(?<=a+)b", "aab b", ["b"]],
    ["(?<=a*b*)c", "abc", []],
    ["(?<=a++)b", "aab", ["b"]],
    ["(?<=(?>a|bba)(?>b+a{0,2}))c", "abc", []],
  ],
  "back references": [
    ["(['\"]).*?\\1", "\"it's\" 'a'", ['"it\'s"', "'a'"]],
    ["(?i)(?<word>\\w+) \\k<word>", "The the", ["The the"]],
    ["(a)?b\\1", "b aba", ["aba"]],
    ["(a)\\11", "aa1", ["aa1"]],
    ["\\2(a)", "a", []],
  ],
  "surrogate pairs": [
    [".", "😀a", ["😀", "a"]],
    ["x*", "😀", ["", "", ""]],
    ["\\B.", "c😀😀", ["\ude00", "😀"]],
    ["(?!\\b).", "c😀", ["\ude00"]],
    ["(?<=\\p{So})a", "😀a", []],
    ["(?<=😀)a", "😀a", ["a"]],
    ["\\uDE00", "😀\ude00", ["\ude00"]],
  ],
};

describe.each(Object.entries(FINDS))("%s", (_, cases) => {
  it.each(cases)("%j in %j", (source, text, found) => {
    const pattern = compileJavaPattern(source);
    expect(Array.from(pattern.matches(text), (match) => match.group(0))).toEqual(found);
    expect(pattern.test(text)).toBe(found.length > 0);
  });
});

it.each([
  ["(a)|(b)", "b", [undefined, "b"]],
  ["(?:(a)|(b))+", "ab", ["a", "b"]],
  ["(a*)*", "b", [""]],
  ["(a*)+", "aa", [""]],
  ["(a*)?", "b", [""]],
  ["(?>(a))(b++)(c)", "abbc", ["a", "bb", "c"]],
  ["(?<=(a{1,2}))b", "aab", ["a"]],
  ["(?:(\\w)+,)+", "ab,cd,", ["b"]],
  ["(?:(ba*|ba{1})?+a?)+[ab]b", "bbaab", ["baa"]],
  ["((a)b)*ab", "abab", ["ab", "a"]],
  ["(?!(a)b)a|(?=(a))x|ab", "ab", ["a", "a"]],
])("captures the groups of %j in %j", (source, text, groups) => {
  const pattern = compileJavaPattern(source);
  const [match] = pattern.matches(text);
  expect(Array.from({ length: pattern.groupCount }, (_, index) => match.group(index + 1))).toEqual(groups);
});

it.each([
  [",", "a,b,,", -1, ["a", "b", "", ""]],
  [",", "a,b,,", 0, ["a", "b"]],
  [",", "a,b,,", 2, ["a", "b,,"]],
  [",", "a,b", 1, ["a,b"]],
  [",", "", 0, [""]],
  [",", ",", 0, []],
  ["[,;]", ",a;", -1, ["", "a", ""]],
  ["[,;]", "", -1, [""]],
  ["[,;]", "a,b;c", 2, ["a", "b;c"]],
  ["[,;]", "a,;", 0, ["a"]],
  ["(,)", "a,b", -1, ["a", "b"]],
  ["", "abc", -1, ["a", "b", "c", ""]],
  ["", "abc", 2, ["a", "bc"]],
  ["", "", -1, [""]],
  ["|", "ab", 0, ["a", "b"]],
  ["\\s*", "a b", -1, ["a", "", "b", ""]],
  ["(?=[A-Z])", "OneTwo", -1, ["One", "Two"]],
  ["(?<=\\G..)", "abcde", -1, ["ab", "cd", "e"]],
  [',(?=(?:[^"]*"[^"]*")*[^"]*$)', 'a,"b,c",d', -1, ["a", '"b,c"', "d"]],
])("splits on %j in %j with limit %i", (source, text, limit, parts) => {
  expect(compileJavaPattern(source).split(text, limit)).toEqual(parts);
});
