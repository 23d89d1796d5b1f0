import {
  arrayOf,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  mapOf,
  STRING,
  structOf,
  TIMESTAMP,
  VARIANT,
  VOID,
} from "./data-type.ts";
import { quoted } from "./errors.ts";
import { DEFAULT_LIMITS } from "./limits.ts";
import { didYouMean } from "./names.ts";
import { decimalOf, MAX_PRECISION, smallIntOf, widened } from "./narrow-type.ts";
import type { TableColumn } from "./table.ts";
import { Tokens } from "./tokens.ts";

const SPELLINGS: readonly (readonly [DataType, string])[] = [
  [BOOLEAN, "BOOLEAN"],
  [INT, "INT INTEGER"],
  [smallIntOf(8), "TINYINT BYTE"],
  [smallIntOf(16), "SMALLINT SHORT"],
  [BIGINT, "BIGINT LONG"],
  [DOUBLE, "DOUBLE FLOAT REAL"],
  [STRING, "STRING VARCHAR CHAR CHARACTER"],
  [BINARY, "BINARY"],
  [DATE, "DATE"],
  [TIMESTAMP, "TIMESTAMP TIMESTAMP_LTZ TIMESTAMP_NTZ"],
  [VARIANT, "VARIANT"],
  [VOID, "VOID"],
];
const SIMPLE = new Map(SPELLINGS.flatMap(([type, names]) => names.split(" ").map((name) => [name, type] as const)));
const MAX_DEPTH = DEFAULT_LIMITS.maxExpressionDepth;

function readSize(tokens: Tokens): number {
  const { kind, text } = tokens.peek();
  return kind === "number" && /^\d+$/.test(text) ? Number(tokens.next().text) : tokens.expected("a whole number");
}

function readDecimal(tokens: Tokens, at: number): DataType {
  if (!tokens.take("(")) return decimalOf(10, 0);
  const precision = readSize(tokens);
  const scale = tokens.take(",") ? readSize(tokens) : 0;
  tokens.expect(")");
  if (precision < 1 || precision > MAX_PRECISION || scale > precision) {
    tokens.fail(`A decimal's precision is from 1 to ${MAX_PRECISION}, and its scale at most that.`, at);
  }
  return decimalOf(precision, scale);
}

function readFields(tokens: Tokens, depth: number, identity: (name: string) => string): TableColumn[] {
  const seen = new Set<string>();
  return tokens.list(() => {
    const at = tokens.peek().start;
    const name = tokens.name("a field's name");
    if (seen.has(identity(name))) tokens.fail(`The name ${quoted(name)} is used twice. Rename one.`, at);
    seen.add(identity(name));
    tokens.take(":");
    const type = readType(tokens, depth);
    const required = tokens.take("NOT", "NULL");
    if (tokens.take("COMMENT") && tokens.next().kind !== "string") tokens.fail("COMMENT needs a string.", at);
    return required ? { name, type, required } : { name, type };
  });
}

/** JSON keys may differ only in case, and so may the fields of a struct made from them. */
const readStruct = (tokens: Tokens, depth: number): DataType =>
  structOf(readFields(tokens, depth, (name) => name).map(({ name, type }) => ({ name, type })));

function readNested(tokens: Tokens, name: string, depth: number): DataType {
  if (name === "STRUCT" && (tokens.take("<>") || tokens.take("<", ">"))) return structOf([]);
  tokens.expect("<");
  let type: DataType;
  if (name === "STRUCT") type = readStruct(tokens, depth);
  else if (name === "ARRAY") type = arrayOf(readType(tokens, depth));
  else {
    const key = readType(tokens, depth);
    tokens.expect(",");
    type = mapOf(key, readType(tokens, depth));
  }
  tokens.expect(">");
  return type;
}

/** Reads one type as written, so a decimal keeps its scale. */
export function readType(tokens: Tokens, depth = 0): DataType {
  const { kind, text, start } = tokens.peek();
  if (kind !== "word") tokens.expected("a type");
  if (depth > MAX_DEPTH) tokens.fail(`This type is nested more than ${MAX_DEPTH} levels deep.`);
  const name = tokens.next().text.toUpperCase();
  if (name === "ARRAY" || name === "MAP" || name === "STRUCT") return readNested(tokens, name, depth + 1);
  if (name === "DECIMAL" || name === "DEC" || name === "NUMERIC") return readDecimal(tokens, start);
  if (name.includes("CHAR") && tokens.take("(")) {
    readSize(tokens);
    tokens.expect(")");
  }
  const type = SIMPLE.get(name);
  if (type) return type;
  const hint =
    didYouMean(name, [...SIMPLE.keys(), "ARRAY", "MAP", "STRUCT", "DECIMAL"]) ||
    " The types are BOOLEAN, INT, BIGINT, DOUBLE, STRING, BINARY, DATE, TIMESTAMP, VARIANT, ARRAY, MAP and STRUCT.";
  return tokens.fail(`Unknown type ${quoted(text)}.${hint}`, start);
}

function readAll<T>(text: string, read: (tokens: Tokens) => T): T {
  const tokens = new Tokens(text);
  const result = read(tokens);
  tokens.expectEnd();
  return result;
}

const readColumns = (tokens: Tokens): TableColumn[] => readFields(tokens, 0, (name) => name.toLowerCase());

/** `ARRAY<STRING>` */
export const parseType = (text: string): DataType => widened(readAll(text, readType));

/** `id INT, names ARRAY<STRING>` */
export const parseSchema = (text: string): TableColumn[] =>
  readAll(text, readColumns).map((column) => ({ ...column, type: widened(column.type) }));

/** A type, or a schema as a struct: `from_json` takes either. */
export const parseTypeOrSchema = (text: string): DataType =>
  readAll(text, (tokens) =>
    tokens.seesName(1) || tokens.spelling(1) === ":" ? readStruct(tokens, 0) : readType(tokens),
  );
