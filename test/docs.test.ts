import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadDemo } from "../src/cli/demo.ts";
import { checkConfig } from "../src/config.ts";
import { openApi, runSql, scratchFolder } from "./support/database.ts";
import { blocksOf, ROOT, shownResult } from "./support/doc-examples.ts";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];

test.each(PAGES.filter((page) => blocksOf(page).some(({ language }) => language === "graphql")))(
  "each query in %s gives the result shown",
  async (page) => {
    const path = join(scratchFolder(), "demo.sqlite");
    await loadDemo(path);
    const api = await openApi(path, { write: true });
    onTestFinished(() => api.service.close());
    const blocks = blocksOf(page);
    for (const [i, { language, code }] of blocks.entries()) {
      if (language !== "graphql") continue;
      const shown = blocks[i + 1];
      const value = shown?.language === "json" ? JSON.parse(shown.code) : shown?.code.trimEnd();
      expect({ language: shown?.language, value }, code).toEqual(shownResult(await api.ask(code)));
    }
  },
);

test.each(blocksOf("docs/library.md").map(({ code }, i) => [i + 1, code]))(
  "library example %d prints what it says",
  async (number, code) => {
    const database = join(scratchFolder(), "blog.sqlite");
    runSql(
      database,
      `CREATE TABLE posts (id INTEGER PRIMARY KEY, author_id INTEGER, tags TEXT); INSERT INTO posts VALUES (1, 1, '["sql","api"]'), (2, 2, '["sql"]');`,
    );
    const file = join(ROOT, `.cache/library-example-${number}.ts`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(
      file,
      code.replace('"reshapeql"', '"../src/index.ts"').replace('"blog.sqlite"', JSON.stringify(database)),
    );
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    await import(file);
    expect(log.mock.calls).toEqual([[code.match(/console\.log\(.*; \/\/ (.*)/)[1]]]);
  },
);

test("the config file that the docs show is valid", () => {
  const config = JSON.parse(blocksOf("docs/data.md").find(({ code }) => code.includes("hideColumns")).code);
  expect(checkConfig(config)).toEqual(config);
});

const anchorOf = (heading: string) =>
  heading
    .toLowerCase()
    .replace(/[^\w\s-]/g, "")
    .replaceAll(" ", "-");

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  const prose = readFileSync(join(ROOT, page), "utf8").replace(/^```[\s\S]*?^```$|`[^`\n]*`/gm, "");
  const broken = Array.from(prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(([, target, anchor]) => {
    const file = target === "" ? join(ROOT, page) : join(ROOT, dirname(page), target);
    if (!existsSync(file)) return true;
    return (
      anchor !== "" &&
      !Array.from(readFileSync(file, "utf8").matchAll(/^#+ (.*)$/gm), ([, heading]) => anchorOf(heading)).includes(
        anchor,
      )
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
