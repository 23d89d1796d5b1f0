import { readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT = join(import.meta.dirname, "../..");

/** A page's fenced code blocks, in order. */
export function blocksOf(page: string) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return Array.from(text.matchAll(/^```(\w*)\n([\s\S]*?)^```$/gm), ([, language, code]) => ({ language, code }));
}

/** A response as the docs show it: the error's message, or `show`'s text, or the data. */
export function shownResult({ data, errors }) {
  const text = errors?.[0].message ?? Object.values(data)[0].show;
  return text === undefined ? { language: "json", value: data } : { language: "text", value: text.trimEnd() };
}
