import type { Table } from "../../types/table.ts";

interface Listed {
  readonly name: string;
  readonly type: string;
  readonly sql: string;
}

const TOKEN =
  /--.*|\/\*[\s\S]*?\*\/|"(?:[^"]|"")*"|`(?:[^`]|``)*`|'(?:[^']|'')*'|\[[^\]]*\]|[\w$\u0080-\uffff]+|\(\s*\*\s*\)|[*(),]/g;

/** The tokens of some SQL in lower case, less comments, operators and the `(*)` of a count. */
const tokensOf = (sql: string): string[] =>
  (sql.toLowerCase().match(TOKEN) ?? []).filter((token) => !/^(--|\/\*|\(.)/s.test(token));

function unquoted(token: string): string {
  const [first] = token;
  return "\"`'[".includes(first) ? token.slice(1, -1).replaceAll(first + first, first) : token;
}

const wordsOf = (sql: string): string[] => tokensOf(sql).map(unquoted);

/** The words of each column's definition in a CREATE TABLE, by the column's name in lower case. */
export function definitionWords(sql: string): Map<string, string[]> {
  const definitions: string[][] = [];
  let depth = 0;
  for (const token of tokensOf(sql)) {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (depth === 1 && (token === "(" || token === ",")) definitions.push([]);
    else definitions.at(-1)?.push(unquoted(token));
  }
  // Constraints come last, and one may start with a word that is also a column's name.
  return new Map(definitions.toReversed().map(([name, ...words]) => [name, words]));
}

/** What a SQL view or virtual table may be made of. It errs towards too much, since access is decided on it. */
export function derivationOf(
  start: Listed,
  columns: readonly { name: string }[],
  listed: readonly Listed[],
): Table["derived"] {
  if (start.type === "table") return undefined;
  const reached = new Set([start]);
  // FTS4 can take its columns from another table without naming them.
  const words = new Set(start.type === "virtual" ? columns.map(({ name }) => name.toLowerCase()) : []);
  for (const { type, sql } of reached) {
    if (type === "table") continue;
    const own = wordsOf(sql);
    for (const word of own) words.add(word);
    // A search index keeps its text in tables named after it, such as `notes_content`.
    const isMeant = (table: Listed, word: string): boolean =>
      word === table.name.toLowerCase() ||
      (table.type === "virtual" && word.startsWith(`${table.name.toLowerCase()}_`));
    for (const table of listed) if (own.some((word) => isMeant(table, word))) reached.add(table);
  }
  reached.delete(start);
  return { tables: [...reached].map((table) => table.name), words: [...words] };
}
