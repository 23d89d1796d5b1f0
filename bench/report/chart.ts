import type { Comparison } from "../comparison.ts";
import { formatMs } from "./markdown.ts";

const WIDTH = 860;
const PLOT = { left: 290, right: 780, top: 72 };
const LINE_HEIGHT = 14;
const GROUP_HEIGHT = 72;

const MARKS: readonly { name: string; colour: string; ms(comparison: Comparison): number | undefined }[] = [
  { name: "reshapeql, warm", colour: "#1f77d0", ms: ({ warm }) => warm },
  { name: "reshapeql, cold", colour: "#7fb8ee", ms: ({ cold }) => cold },
  { name: "DuckDB", colour: "#e69f00", ms: ({ peers }) => peers.DuckDB },
  { name: "SQLite json_each", colour: "#8b949e", ms: ({ peers }) => peers.SQLite },
];

// It has a background of its own, so it stays readable on a page whose theme is not the system's.
const STYLE = `text { font: 13px system-ui, sans-serif; fill: #1f2328; dominant-baseline: central }
.small { font-size: 11px } .title { font-weight: 600; font-size: 15px } rect { fill: #fff } .grid { stroke: #d8dee4 }
@media (prefers-color-scheme: dark) { text { fill: #e6edf3 } rect { fill: #0d1117 } .grid { stroke: #30363d } }`;

const text = (x: number, y: number, content: string, attributes = ""): string =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
const dot = (x: number, y: number, colour: string): string => `<circle cx="${x}" cy="${y}" r="5" fill="${colour}"/>`;

/** A dot for each time, on a logarithmic axis. */
export function drawChart(title: string, comparisons: readonly Comparison[]): string {
  const powers = comparisons.flatMap((one) => MARKS.flatMap((mark) => mark.ms(one) ?? [])).map(Math.log10);
  const least = Math.floor(Math.min(...powers));
  const decades = Math.ceil(Math.max(...powers)) - least;
  const xOf = (ms: number): number =>
    Math.round(PLOT.left + ((Math.log10(ms) - least) / decades) * (PLOT.right - PLOT.left));
  const bottom = PLOT.top + comparisons.length * GROUP_HEIGHT;

  const legend = MARKS.map(({ name, colour }, i) => dot(22 + i * 150, 50, colour) + text(33 + i * 150, 50, name));
  const axis = Array.from({ length: decades + 1 }, (_, i) => 10 ** (least + i)).flatMap((ms) => [
    `<path class="grid" d="M${xOf(ms)} ${PLOT.top}V${bottom}"/>`,
    text(xOf(ms), bottom + 14, formatMs(ms), 'text-anchor="middle"'),
  ]);
  const groups = comparisons.flatMap((comparison, group) => {
    const top = PLOT.top + group * GROUP_HEIGHT;
    const dots = MARKS.flatMap((mark, line) => {
      const ms = mark.ms(comparison);
      const y = top + (line + 1) * LINE_HEIGHT;
      return ms === undefined ? [] : dot(xOf(ms), y, mark.colour) + text(xOf(ms) + 9, y, formatMs(ms), 'class="small"');
    });
    const rule = `<path class="grid" d="M16 ${top}H${WIDTH - 16}"/>`;
    return [rule, text(16, top + GROUP_HEIGHT / 2, comparison.workload.title), ...dots];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" viewBox="0 0 ${WIDTH} ${bottom + 34}" role="img">`,
    `<title>${title}</title><style>${STYLE}</style><rect width="100%" height="100%" rx="6"/>`,
    text(16, 22, `${title}: time on a log scale, further left is faster`, 'class="title"'),
    ...legend,
    ...axis,
    ...groups,
    "</svg>\n",
  ].join("\n");
}
