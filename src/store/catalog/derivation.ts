import type { Table } from "../../types/table.ts";
import type { Listed } from "./introspect.ts";

const TOKEN =
  /--.*|\/\*[\s\S]*?\*\/|count\s*\(\s*\*\s*\)|"(?:[^"]|"")*"|`(?:[^`]|``)*`|'(?:[^']|'')*'|\[[^\]]*\]|[\w$\u0080-\uffff]+|\*/gi;

/** The names, keywords and strings of some SQL, unquoted and in lower case, and `*` unless it is counted. */
function wordsOf(sql: string): string[] {
  return (sql.toLowerCase().match(TOKEN) ?? []).flatMap((token) => {
    const [first] = token;
    if (/^(--|\/\*|count\s*\()/.test(token)) return [];
    return "\"`'[".includes(first) ? token.slice(1, -1).replaceAll(first + first, first) : token;
  });
}

/** What a SQL view or virtual table may be made of. It errs towards too much, since access is decided on it. */
export function derivationOf(start: Listed, listed: readonly Listed[]): Table["derived"] {
  if (start.type === "table") return undefined;
  const reached = new Set([start]);
  const words = new Set<string>();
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
