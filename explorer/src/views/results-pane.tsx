import { pick, useGraphiQL } from "@graphiql/react";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef, useState } from "react";
import type { Client } from "../api/client.ts";
import type { ExplorerResponse } from "../session/transport.ts";
import { ResultView } from "./result-view.tsx";
import "./results.css";

const within = (percent: number): number => Math.min(Math.max(Math.round(percent), 5), 95);

/** The line between the JSON and the table, which a pointer or the arrow keys can move. */
function Sash({ percent, onMove }: { percent: number; onMove: (percent: number) => void }): ReactNode {
  function drag({ currentTarget, pointerId, clientY }: PointerEvent<HTMLElement>): void {
    const column = currentTarget.closest(".graphiql-response")?.getBoundingClientRect();
    if (column && currentTarget.hasPointerCapture(pointerId))
      onMove(within((100 * (column.bottom - clientY)) / column.height));
  }
  function nudge({ key }: KeyboardEvent): void {
    if (key === "ArrowUp" || key === "ArrowDown") onMove(within(percent + (key === "ArrowUp" ? 5 : -5)));
  }
  return (
    <hr
      className="sash"
      tabIndex={0}
      aria-label="Height of the table"
      aria-valuenow={percent}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onKeyDown={nudge}
    />
  );
}

/** A key that changes with `value`, so that a new response starts again from its own page. */
function useKeyOf(value: unknown): number {
  const seen = useRef({ value, key: 0 });
  if (seen.current.value !== value) seen.current = { value, key: seen.current.key + 1 };
  return seen.current.key;
}

/** What lies under the JSON: errors, warnings, printouts, and the rows of one root field at a time. */
export function ResultsPane({ client }: { client: Client }): ReactNode {
  const { lastResponse, isFetching } = useGraphiQL(pick("lastResponse", "isFetching"));
  const [percent, setPercent] = useState(64);
  const [chosenKey, choose] = useState<string>();
  const responseKey = useKeyOf(lastResponse);
  const { results = [], faults = [] }: Partial<ExplorerResponse> = lastResponse ?? {};
  const printouts = results.flatMap((result) => result.printouts).join("\n\n");
  const tables = results.filter(({ grid }) => grid);
  const shown = tables.find(({ connection }) => connection.key === chosenKey) ?? tables[0];
  const warnings = results.flatMap(({ connection, warnings }) => warnings.map((text) => `${connection.key}: ${text}`));
  const picker = tables.length > 1 && (
    <select aria-label="Field" value={shown.connection.key} onChange={(event) => choose(event.target.value)}>
      {tables.map(({ connection }) => (
        <option key={connection.key}>{connection.key}</option>
      ))}
    </select>
  );
  const height = shown || printouts ? `${percent}%` : undefined;
  return (
    <section className="results" aria-label="Rows" aria-busy={isFetching} style={{ height }}>
      {height && <Sash percent={percent} onMove={setPercent} />}
      {faults.length > 0 && (
        <p className="notice fault" role="alert">
          {faults.join("\n\n")}
        </p>
      )}
      {[...new Set(warnings)].map((warning) => (
        <p key={warning} className="notice warning" role="status">
          {warning}
        </p>
      ))}
      {printouts && <pre className="printout">{printouts}</pre>}
      {shown && (
        <ResultView key={`${responseKey} ${shown.connection.key}`} client={client} first={shown} picker={picker} />
      )}
    </section>
  );
}
