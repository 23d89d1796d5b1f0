import { doubleText } from "../../types/double-text.ts";
import type { JsonNode } from "./document.ts";

/** A string in quotes. Spark writes the hexadecimal digits of an escape in upper case. */
export function quoteJson(text: string): string {
  const json = JSON.stringify(text);
  if (!json.includes("\\u")) return json;
  return json.replace(/\\(?:u(....)|.)/g, (whole, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : whole));
}

/** Where Spark copies JSON as bytes, it also escapes the characters beyond U+FFFF. */
export const quoteCopied = (text: string): string =>
  quoteJson(text).replace(/[\ud800-\udfff]/g, (half) => `\\u${half.charCodeAt(0).toString(16).toUpperCase()}`);

export const doubleJson = (value: number): string => (Number.isFinite(value) ? doubleText(value) : `"${value}"`);

/** Unlike `join`, this does not copy the parts again at each level of nesting. */
const commaSeparated = (parts: readonly string[]): string =>
  parts.reduce((text, part) => (text ? `${text},${part}` : part), "");

/** A node without white space, and with its numbers as Java prints them. */
export function printNode(node: JsonNode, quote: (text: string) => string = quoteCopied): string {
  switch (node.kind) {
    case "array":
      return `[${commaSeparated(node.members.map((member) => printNode(member, quote)))}]`;
    case "object":
      return `{${commaSeparated(node.members.map((member, i) => `${quote(node.keys[i])}:${printNode(member, quote)}`))}}`;
    case "string":
      return quote(node.text);
    case "float":
      return doubleJson(Number(node.text));
    default:
      return node.kind === "integer" ? String(BigInt(node.text)) : node.text;
  }
}
