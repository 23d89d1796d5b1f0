import fc from "fast-check";

const words = (list: string) => fc.constantFrom(...list.trim().split(/\s+/));
const joined = (item: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = "") =>
  fc.array(item, { minLength, maxLength }).map((items) => items.join(separator));
const concat = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((items) => items.join(""));
const weighted = (...choices: [number, fc.Arbitrary<string>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const nothing = fc.constant("");

const common = words("a a b b c");
const awkward = fc.constantFrom(
  ..."ABkKsSiI019_ -,&#]}\n\r\t\v\x85\xa0\u2028éÉßẞſ\u212aİıǅσςΣµ\u0301٣中😀𐐀𐐨\u{1d167}",
  "\r\n",
  "\ud83d",
  "\ude00",
);

const characterEscape = words(String.raw`
  \d \D \s \S \w \W \h \H \v \V \t \n \r \e \. \\ \- \] \& \# \x61 \x{1F600} \u0041 \uD83D\uDE00 \uD83D \uDE00 \0141
  \07 \0777 \cJ \Qa.\E \Q1\E \Q\E \Q]\E \pL \PL \p{Lu} \P{Ll} \p{Lower} \p{Upper} \p{Punct} \p{Alnum} \p{So} \p{Mn}
  \p{IsLatin} \p{IsAlphabetic} \p{IsLowercase} \p{InGreek} \p{sc=Han} \p{gc=Nd} \p{javaUpperCase} \p{Space}`);
const assertion = words(String.raw`^ ^ $ $ \b \b \B \A \Z \z \G`);
const reference = words(String.raw`\1 \1 \2 \3 \11 \k<n>`);
const flags = words("i i iu U m s d x md -i i-u -x sm iU -U");
const range = words(String.raw`a-c a-z A-Z 0-9 J-T à-ÿ \x00-\uFFFF 😀-😎 \t-\v Α-Ω`);
const quantifier = concat(
  words("? ? * * + + {2} {0,2} {1,} {2,3} {0} {0,1} {1}"),
  fc.constantFrom("", "", "", "?", "+"),
);
const opener = weighted(
  [6, words("( ( ( (?: (?:")],
  [4, words("(?= (?! (?<= (?<! (?> (?<n>")],
  [1, flags.map((on) => `(?${on}:`)],
);

function characterClass(depth: number): fc.Arbitrary<string> {
  const plain = weighted([3, common], [2, awkward], [3, range], [3, characterEscape], [1, words("&& && ^ -")]);
  const member = depth === 0 ? plain : weighted([5, plain], [1, characterClass(depth - 1)]);
  return concat(words("[ [ [^"), joined(member, 1, 4), fc.constant("]"));
}

function patternOver(leaf: fc.Arbitrary<string>, depth: number): fc.Arbitrary<string> {
  const group = (): fc.Arbitrary<string> => concat(opener, patternOver(leaf, depth - 1), fc.constant(")"));
  const atom = depth === 0 ? leaf : weighted([3, leaf], [2, group()]);
  const sequence = weighted([12, joined(concat(atom, weighted([3, nothing], [2, quantifier])), 1, 3)], [1, nothing]);
  return weighted([3, sequence], [1, joined(sequence, 2, 3, "|")]);
}

const flagGroup = flags.map((on) => `(?${on})`);
const fewLetters = weighted([20, common], [3, words(". [ab] [^a]")], [1, reference], [1, assertion]);
const anyLeaf = weighted(
  [5, common],
  [3, awkward],
  [3, characterEscape],
  [3, characterClass(2)],
  [3, assertion],
  [2, words(String.raw`. . \R`)],
  [1, reference],
);
const fragment = weighted(
  [6, fc.constantFrom(..."()[]{}|\\^$.?*+-&,<>=!:# \n")],
  [3, fc.constantFrom(..."abcdeEgikmNpPQRuUxX0128")],
  [3, fc.oneof(opener, flagGroup, quantifier)],
  [3, fc.oneof(awkward, characterEscape, assertion, reference)],
);

/** Nested groups over three letters, patterns of every feature, and jumbles that are mostly syntax errors. */
export const patterns = weighted(
  [2, patternOver(fewLetters, 2)],
  [1, patternOver(fewLetters, 3)],
  [4, concat(fc.oneof(nothing, flagGroup), fc.oneof(patternOver(anyLeaf, 1), patternOver(anyLeaf, 2)))],
  [3, concat(fc.constantFrom("", "", "(?x)", "["), joined(fragment, 1, 8))],
);

export const texts = fc.oneof(joined(common, 0, 8), joined(fc.oneof(common, awkward, awkward), 0, 8));

// biome-ignore lint/suspicious/noTemplateCurlyInString: this is Java's syntax for a named group
export const replacements = joined(words("- - $0 $0 $1 $2 $10 $01 ${n} ${ } $ \\ \\$ 1 😀"), 0, 3);
