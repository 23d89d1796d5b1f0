import { doubleText } from "../../types/display.ts";
import type { JsonNode } from "./document.ts";

/** A string in quotes. Spark writes the hexadecimal digits of an escape in upper case. */
export function quoteJson(text: string): string {
  const json = JSON.stringify(text);
  if (!json.includes("\\u")) return json;
  return json.replace(/\\(?:u(....)|.)/g, (whole, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : whole));
}

export const doubleJson = (value: number): string => (Number.isFinite(value) ? doubleText(value) : `"${value}"`);

/** Unlike `join`, this does not copy the parts again at each level of nesting. */
const commaSeparated = (parts: readonly string[]): string =>
  parts.reduce((text, part) => (text ? `${text},${part}` : part), "");

/** A node without white space, and with its numbers as Java prints them. */
export function printNode(node: JsonNode): string {
  switch (node.kind) {
    case "array":
      return `[${commaSeparated(node.members.map(printNode))}]`;
    case "object":
      return `{${commaSeparated(node.members.map((member, i) => `${quoteJson(node.keys[i])}:${printNode(member)}`))}}`;
    case "string":
      return quoteJson(node.text);
    case "float":
      return doubleJson(Number(node.text));
    default:
      return node.kind === "integer" ? String(BigInt(node.text)) : node.text;
  }
}
