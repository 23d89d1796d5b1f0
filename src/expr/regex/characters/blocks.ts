import { between, type CharSet } from "./char-set.ts";
import { BLOCK_TABLE } from "./generated/block-table.ts";

const keyOf = (name: string): string => name.toUpperCase().replace(/[ _-]/g, "");

/** Unicode renamed these three, and Java knows both names. */
const FORMER_NAMES = new Map([
  ["GREEKANDCOPTIC", "GREEK"],
  ["CYRILLICSUPPLEMENT", "CYRILLICSUPPLEMENTARY"],
  ["COMBININGDIACRITICALMARKSFORSYMBOLS", "COMBININGMARKSFORSYMBOLS"],
]);

const BLOCKS = new Map(
  Array.from(BLOCK_TABLE.matchAll(/(\w+):(\w+)-(\w+)/g), ([, name, first, last]) => [
    keyOf(name),
    between(Number.parseInt(first, 16), Number.parseInt(last, 16)),
  ]),
);

export function blockNamed(name: string): CharSet | undefined {
  const key = keyOf(name);
  return BLOCKS.get(FORMER_NAMES.get(key) ?? key);
}
