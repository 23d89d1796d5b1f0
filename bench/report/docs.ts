import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const DOCS = new URL("../../docs/", import.meta.url);
const CHART = "images/performance.svg";
const MARKED = /(?<=<!-- figures:start -->\n).*(?=<!-- figures:end -->)/s;

/** Replaces the chart, and the marked part of docs/performance.md. */
export function writeDocs(sections: readonly string[], chart: string): void {
  const page = new URL("performance.md", DOCS);
  const before = readFileSync(page, "utf8");
  if (!MARKED.test(before)) throw new Error("docs/performance.md has lost its figures:start or figures:end comment.");
  const figures = [`![The times of the first table below, for reshapeql, DuckDB and SQLite](${CHART})`, ...sections];
  mkdirSync(new URL("images", DOCS), { recursive: true });
  writeFileSync(new URL(CHART, DOCS), chart);
  writeFileSync(
    page,
    before.replace(MARKED, () => `\n${figures.join("\n\n")}\n\n`),
  );
}
