import { arrayOf, BIGINT, type DataType, DOUBLE, STRING } from "../../types/data-type.ts";
import { fromJson } from "../../types/from-json.ts";
import type { CellReader } from "../source-table.ts";
import type { Cell, Guess } from "./conventions.ts";

/** An element in quotes or bare, and what follows it. */
const POSTGRES_ELEMENT = /(?:"((?:[^"\\]|\\.)*)"|([^\s"\\{},]+))(?:,(?!\}$)|\}$)/sy;
const DUCKDB_ELEMENT = /(?:'((?:[^'\\]|\\.)*)'|([^\s'"[\]{},](?:[^'"[\]{},]*[^\s'"[\]{},])?))(?:, |\]$)/sy;

/** The elements of a flat list as PostgreSQL writes it, `{a,"b c"}`, or as DuckDB does, `[a, b c]`. */
export function parseBareList(text: string): (string | null)[] | undefined {
  if (text === "{}" || text === "[]") return [];
  const element = text[0] === "{" ? POSTGRES_ELEMENT : text[0] === "[" ? DUCKDB_ELEMENT : undefined;
  if (!element) return undefined;
  const elements: (string | null)[] = [];
  element.lastIndex = 1;
  do {
    const match = element.exec(text);
    if (!match) return undefined;
    const [, quoted, bare] = match;
    elements.push(bare === "NULL" ? null : (bare ?? quoted.replace(/\\(.)/gs, "$1")));
  } while (element.lastIndex < text.length);
  return /[\]}]$/.test(text) ? elements : undefined;
}

/** The first pattern that every element matches gives their type. */
const ELEMENT_TYPES: readonly (readonly [RegExp, DataType])[] = [
  [/^-?(?:0|[1-9]\d{0,17})$/, BIGINT],
  [/^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/, DOUBLE],
];

/** Cells that hold lists whose text is not in quotes. */
export class BareListGuess implements Guess {
  private types = ELEMENT_TYPES;
  /** `[draft]` and a GUID in braces are text, so some cell must have several elements, or none. */
  private isSurelyList = false;

  accepts(cell: Cell): boolean {
    const elements = typeof cell === "string" ? parseBareList(cell) : undefined;
    if (!elements) return false;
    this.isSurelyList ||= elements.length !== 1;
    this.types = this.types.filter(([pattern]) => elements.every((text) => text === null || pattern.test(text)));
    return true;
  }

  reader(): CellReader | undefined {
    if (!this.isSurelyList) return undefined;
    const type = arrayOf(this.types[0]?.[1] ?? STRING);
    return { type, read: (cell) => fromJson(parseBareList(String(cell).trim()) ?? cell, type) };
  }
}
