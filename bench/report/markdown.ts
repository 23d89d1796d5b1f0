/** A ratio with a bound on it. */
export interface Goal {
  readonly what: string;
  /** Undefined if one of its sides was not measured. */
  readonly ratio: number | undefined;
  readonly most: number;
}

const ABSENT = "n/a";
const digits = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

export const formatCount = (count: number): string => Math.round(count).toLocaleString("en-US");
export const formatMs = (ms: number | undefined): string => (ms === undefined ? ABSENT : `${digits.format(ms)} ms`);
export const formatBytes = (bytes: number | undefined): string =>
  bytes === undefined ? ABSENT : `${formatCount(bytes / 2 ** 20)} MB`;
export const formatRatio = (ratio: number | undefined): string =>
  ratio === undefined ? ABSENT : `${digits.format(ratio)} x`;

/** Its columns are padded, so that it also reads well in a terminal. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = header.map((name, i) => Math.max(3, name.length, ...rows.map((row) => row[i].length)));
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

function verdict({ ratio, most }: Goal): string {
  if (ratio === undefined) return "not measured";
  return ratio <= most ? "met" : "**missed**";
}

/** A heading, tables of figures, and last the targets. */
export function section(title: string, tables: readonly string[], goals: readonly Goal[]): string {
  const rows = goals.map((goal) => [goal.what, formatRatio(goal.ratio), formatRatio(goal.most), verdict(goal)]);
  const targets = rows.length > 0 ? [table(["Target", "Measured", "At most", "Result"], rows)] : [];
  return [`### ${title}`, ...tables, ...targets].join("\n\n");
}
