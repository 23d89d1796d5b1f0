import { Button, SegmentedControl } from "@graphiql/react";
import { type ReactNode, useState } from "react";
import type { Client } from "../api/client.ts";
import { barsOf, opensAsChart } from "../results/bars.ts";
import type { Direction } from "../results/follow-up.ts";
import type { Grid } from "../results/grid.ts";
import { canTurn, csvOf, exportsEveryRow, type Result, turnPage } from "../results/result.ts";
import { BarChart, RowTable } from "./rows.tsx";

type View = "table" | "chart";

const VIEWS: { value: View; label: string }[] = [
  { value: "table", label: "Table" },
  { value: "chart", label: "Chart" },
];

function extent({ rowsBefore, totalCount }: Result, { rows: { length } }: Grid): string {
  const number = (count: number): string => count.toLocaleString("en");
  const total = totalCount === undefined ? "" : ` of ${number(totalCount)}`;
  if (length === 0) return "No rows";
  if (rowsBefore === undefined) return `${number(length)} ${length === 1 ? "row" : "rows"}${total}`;
  return `${number(rowsBefore + 1)}–${number(rowsBefore + length)}${total}`;
}

function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** One field's rows, starting at the page `first`. */
export function ResultView({ client, first, picker }: { client: Client; first: Result; picker: ReactNode }): ReactNode {
  const [result, setResult] = useState(first);
  const [chosenView, setView] = useState<View>();
  const [isBusy, setBusy] = useState(false);
  const [fault, setFault] = useState<string>();
  const { grid, connection, pageInfo, rowsBefore } = result;
  if (!grid) return null;
  const bars = barsOf(grid);
  const view = chosenView ?? (bars && first.grid && opensAsChart(first.grid) ? "chart" : "table");

  function attempt(work: Promise<void>): void {
    setBusy(true);
    setFault(undefined);
    work.catch((error: Error) => setFault(error.message)).finally(() => setBusy(false));
  }

  const turner = (to: Direction, label: string): ReactNode => (
    <Button
      aria-label={`${label} page`}
      disabled={!canTurn(result, to)}
      onClick={() => isBusy || attempt(turnPage(client, result, to).then(setResult))}
    >
      {label}
    </Button>
  );

  return (
    <>
      <header>
        {picker}
        {bars && <SegmentedControl ariaLabel="View" options={VIEWS} value={view} onChange={setView} />}
        <output>{extent(result, grid)}</output>
        {pageInfo && turner("previous", "Previous")}
        {pageInfo && turner("next", "Next")}
        <Button
          disabled={isBusy}
          title={exportsEveryRow(result) ? "Every row, not only this page" : "The rows shown here"}
          onClick={() => attempt(csvOf(client, result, grid).then((file) => save(file, `${connection.key}.csv`)))}
        >
          {exportsEveryRow(result) ? "Download CSV" : "Download page"}
        </Button>
      </header>
      {fault && (
        <p className="notice fault" role="alert">
          {fault}
        </p>
      )}
      {bars && view === "chart" ? (
        <BarChart key={pageInfo?.startCursor} bars={bars} />
      ) : (
        <RowTable key={pageInfo?.startCursor} grid={grid} rowsBefore={rowsBefore} />
      )}
    </>
  );
}
