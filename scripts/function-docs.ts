import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type FunctionHelp, functionReference } from "../src/expr/registry.ts";

export const PAGE_PATH: string = fileURLToPath(new URL("../docs/functions.md", import.meta.url));

const INTRODUCTION = `# Functions

Each function means what it means in Spark SQL 4, in ANSI mode and UTC. Unless its entry says otherwise, it is null
when an argument is null. [Expressions](expressions.md) covers operators, casts and the differences from Spark.
Results are written as \`show\` prints them.

This page is generated from \`src/expr/functions/\` by \`npx tsx scripts/function-docs.ts\`, and tests run each example.`;

const FAMILY_NOTES: Readonly<Record<string, string>> = {
  Generators: "A generator makes rows, so it must be a whole item of a `select` step. Each row is in parentheses here.",
  Aggregates: `An aggregate belongs in a \`groupBy\` or \`pivot\` step. Each takes \`DISTINCT\` before its arguments, and
\`FILTER (WHERE condition)\` after them. The examples are over one group of four rows:

| name | x |
| --- | --- |
| a | NULL |
| b | 3 |
| c | 1 |
| d | 3 |`,
};

function entry({ name, signatures, description, examples }: FunctionHelp): string {
  const forms = signatures.map((signature) => `\`${signature}\``).join(", ");
  const lines = examples.map(({ expr, result }) => `${expr}  -- ${result}`);
  return `### ${name}\n\n${forms}\n\n${description}\n\n\`\`\`sql\n${lines.join("\n")}\n\`\`\``;
}

export function functionsPage(): string {
  const reference = functionReference();
  const families = [...new Set(reference.map(({ family }) => family))];
  const members = (family: string): FunctionHelp[] => reference.filter((help) => help.family === family);
  const links = (family: string): string[] => members(family).map(({ name }) => `[${name}](#${name})`);
  const index = [
    "| Family | Functions |",
    "| --- | --- |",
    ...families.map((each) => `| ${each} | ${links(each).join(" ")} |`),
  ];
  const sections = families.flatMap((family) =>
    [`## ${family}`, FAMILY_NOTES[family] ?? [], members(family).map(entry)].flat(),
  );
  return `${[INTRODUCTION, index.join("\n"), ...sections].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE_PATH, functionsPage());
