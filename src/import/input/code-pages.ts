/** A language as one code page spells it. */
interface Spelling {
  readonly encoding: string;
  /** Matches a word, in lower case, that the language could have. */
  readonly word: RegExp;
}

export interface CodePageFit {
  readonly encoding: string;
  /** The share of the words that read as one language, from 0 to 1. */
  readonly share: number;
  /** All the words, as this code page reads them. */
  readonly words: readonly string[];
}

const latin = (encoding: string, letters: string, unless = "(?!)"): Spelling => ({
  encoding,
  word: new RegExp(`^(?!.*(?:${unless}))[a-z${letters}]+$`),
});

/** Words of another script, which have a vowel, and not many consonants in a row. */
const script = (encoding: string, vowels: string, consonants: string, unless: string): Spelling => ({
  encoding,
  word: new RegExp(`^(?!.*(?:[${consonants}]{5}|${unless}))(?=.*[${vowels}]|..?.?$)[${vowels}${consonants}]+$`),
});

const WESTERN = "àáâãäåæçèéêëìíîïñòóôõöøœùúûüÿßšž";
/** Where Western languages do not put these letters, though Central European text read as Western does. */
const NOT_WESTERN = "[ìù].|[aeouáí]è|^è..|è[aiíáouky]|ø[aáíì]|[aeiouáí]ø|ñ(?![aeiouáéíóú])|õ(?!e)|[aeiy]û|û$|[iy]æ$";

/** Where two fit equally well, the first is the more common. */
const SPELLINGS: readonly Spelling[] = [
  latin("windows-1252", WESTERN, NOT_WESTERN),
  latin("windows-1252", "äöüõšž", "õ[^aeiuõ]*$"),
  latin("windows-1250", "áäčďéěíĺľňóôŕřšťúůýž"),
  latin("windows-1250", "ąćęłńóśźż"),
  latin("windows-1250", "áéíóöőúüű"),
  latin("windows-1250", "čćđšž"),
  latin("windows-1250", "ăâîşţ"),
  latin("windows-1254", "âçğıîöşûü\u0307"),
  latin("windows-1252", "áæðéíóöøúýþ"),
  latin("iso-8859-2", "áäčďéěíĺľňóôŕřšťúůýž"),
  latin("iso-8859-2", "ąćęłńóśźż"),
  latin("windows-1257", "ąčęėįšųūž"),
  latin("windows-1257", "āčēģīķļņšūž"),
  latin("macintosh", WESTERN, NOT_WESTERN),
  script("windows-1251", "аеёиоуыэюяіїєъ", "бвгджзйклмнпрстфхцчшщьґўјљњћђџ", "^[ьы]|[^аеёиоуыэюяіїє]й[^о]"),
  script("windows-1253", "αάεέηήιίϊΐοόυύϋΰωώ", "βγδζθκλμνξπρσςτφχψ", "ς.|σ$"),
];

/** Signs that stand before a word, after it, or between two. */
const SIGNS =
  /^[«“„‘‚¿¡§°µ£¥©±¼½¾]+(?=\p{Lu}|\p{L}{0,3}$)|^[«“„‘¿¡]+|[»”“‘®™©°²ºª¢]+$|(?<=^.?m)³$|[\u00a0’´–—…•·×€№]/gu;

/** Capitals come first or throughout, or in the plain letters of a name such as `McDonald`. */
const isOddlyCased = (word: string): boolean => /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}{2}(?!ß)\p{Ll}/u.test(word);

function fits(text: string, { word }: Spelling): boolean {
  return text.split(SIGNS).every((part) => part === "" || (!isOddlyCased(part) && word.test(part.toLowerCase())));
}

/** How well each code page reads some words, given as their bytes. The best comes first. */
export function rankCodePages(stored: readonly Buffer[]): CodePageFit[] {
  const fitOf = (spelling: Spelling): CodePageFit => {
    const decoder = new TextDecoder(spelling.encoding);
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1.
    const words = stored.map((bytes) => decoder.decode(bytes, { stream: true }));
    const share = words.filter((word) => fits(word, spelling)).length / words.length;
    return { encoding: spelling.encoding, share, words };
  };
  return SPELLINGS.map(fitOf).sort((a, b) => b.share - a.share);
}
