import { existsSync, readFileSync } from "node:fs";
import { type DocumentNode, isExecutableDefinitionNode, parse, Source } from "graphql";

// Documents that are written as template literals in source files.

interface DocumentFile {
  readonly rawSDL?: string;
  readonly document?: DocumentNode;
  readonly location?: string;
}

/** Where the longest start of `text` is in `code`. A template's text has lost its `${...}` and escaped backticks. */
function find(text: string, code: string): number {
  let found = -1;
  for (let least = 1, most = text.length; least <= most; ) {
    const length = (least + most) >> 1;
    const at = code.indexOf(text.slice(0, length));
    if (at < 0) most = length - 1;
    else [found, least] = [at, length + 1];
  }
  return found;
}

/**
 * A document from inside a source file comes with lines counted from its template's start. This parses it again
 * behind blank space, so that every error, GraphQL's own too, names the line and column in the file.
 */
export function withFileLines<File extends DocumentFile>(file: File): File {
  const { location, document } = file;
  const first = document?.definitions[0]?.loc;
  if (!first || !location || !existsSync(location)) return file;
  const code = readFileSync(location, "utf8");
  const text = first.source.body.slice(first.start);
  const at = find(text, code);
  if (at < 0) return file;
  const source = new Source(code.slice(0, at).replace(/[^\r\n]/g, " ") + text, location);
  const parsed = parse(source, { allowLegacyFragmentVariables: true });
  return { ...file, document: { ...parsed, definitions: parsed.definitions.filter(isExecutableDefinitionNode) } };
}

const ESCAPE = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|(.))/g;
const CONTROLS: Readonly<Record<string, string>> = { 0: "\0", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/**
 * `graphql()` finds a document by its text, and the stock preset files it under the text as written. With a
 * backslash in it, as in `pattern: "\\s+"`, the program passes another text and finds nothing.
 */
export function withTemplateValue<File extends DocumentFile>(file: File): File {
  const rawSDL = file.rawSDL?.replace(ESCAPE, (_, long?: string, short?: string, byte?: string, single = "") => {
    const hex = long ?? short ?? byte;
    return hex === undefined ? (CONTROLS[single] ?? single) : String.fromCodePoint(Number.parseInt(hex, 16));
  });
  return { ...file, rawSDL };
}
