// biome-ignore-all lint/suspicious/noArrayIndexKey: reshaped rows have no identity but their place.
import { type ReactNode, type UIEvent, useState } from "react";
import type { Json } from "../../../src/types/to-json.ts";
import type { Bar } from "../results/bars.ts";
import { cellText, type Grid, isNumeric } from "../results/grid.ts";
import "./rows.css";

const ROWS_AT_A_TIME = 200;
const LONGEST_CELL = 2000;

function Cell({ value }: { value: Json }): ReactNode {
  if (value === null || value === "") return <i className="blank">{value === null ? "null" : "empty"}</i>;
  const text = cellText(value);
  const shown = text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
  return (
    <span className={`cell ${typeof value}`} title={shown.length > 20 ? shown : undefined}>
      {shown.replace(/\r?\n/g, "↵")}
    </span>
  );
}

/** A page may hold ten thousand rows, so they are drawn as the user scrolls to them. */
function Scrolling({ children }: { children: (count: number) => ReactNode }): ReactNode {
  const [count, setCount] = useState(ROWS_AT_A_TIME);
  function extend({ currentTarget: { scrollTop, clientHeight, scrollHeight } }: UIEvent): void {
    if (scrollTop + 3 * clientHeight > scrollHeight) setCount(count + ROWS_AT_A_TIME);
  }
  return (
    <div className="scrolling" onScroll={extend}>
      {children(count)}
    </div>
  );
}

export function RowTable({ grid: { columns, rows }, rowsBefore }: { grid: Grid; rowsBefore?: number }): ReactNode {
  const alignments = columns.map((column) => (isNumeric(column) ? "numeric" : undefined));
  return (
    <Scrolling>
      {(count) => (
        <table>
          <thead>
            <tr>
              <td />
              {columns.map(({ name, type }, at) => (
                <th key={name} scope="col" className={alignments[at]} title={`${name}: ${type}`}>
                  <span>{name}</span>
                  <small>{type}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, count).map((row, i) => (
              <tr key={i}>
                <th scope="row">{rowsBefore === undefined ? "" : rowsBefore + i + 1}</th>
                {row.map((value, at) => (
                  <td key={at} className={alignments[at]}>
                    <Cell value={value} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </Scrolling>
  );
}

export function BarChart({ bars }: { bars: readonly Bar[] }): ReactNode {
  return (
    <Scrolling>
      {(count) => (
        <ol className="chart" aria-label="Bar chart">
          {bars.slice(0, count).map(({ label, value, start, length }, i) => (
            <li key={i}>
              <Cell value={label} />
              <span className="bar" style={{ marginLeft: `${start * 100}%`, width: `${length * 100}%` }} />
              <Cell value={value} />
            </li>
          ))}
        </ol>
      )}
    </Scrolling>
  );
}
