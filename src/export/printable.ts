const SHORT: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const spellOut = (character: string): string =>
  SHORT[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Text that cannot command a terminal: control and direction characters are spelt out, as JSON spells them. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, spellOut);

/** The same for text that has lines of its own. */
export const printableLines = (text: string): string => text.split(/\r?\n/).map(printable).join("\n");
