import { type GraphiQLPlugin, PanelHeader, SearchInput } from "@graphiql/react";
import { Fragment, type ReactNode, useState } from "react";
import type { FunctionHelp } from "../../../src/expr/registry.ts";
import { searchFunctions } from "./search-functions.ts";
import "./functions.css";

/** Filled in by vite.config.ts, so that the functions' code stays out of the page. */
declare const FUNCTION_REFERENCE: readonly FunctionHelp[];
const FUNCTIONS = FUNCTION_REFERENCE;

function Entry({ help, isOpen }: { help: FunctionHelp; isOpen: boolean }): ReactNode {
  // biome-ignore lint/suspicious/noArrayIndexKey: the parts of a fixed text never move.
  const description = help.description.split("`").map((part, i) => (i % 2 ? <code key={i}>{part}</code> : part));
  return (
    <details className="function" open={isOpen}>
      <summary>
        {help.signatures.map((signature) => (
          <code key={signature}>
            {signature.startsWith(help.name) && <b>{help.name}</b>}
            {signature.startsWith(help.name) ? signature.slice(help.name.length) : signature}
          </code>
        ))}
      </summary>
      <p>{description}</p>
      {help.examples.map(({ expr, result }) => (
        <pre key={expr}>
          {expr}
          <samp>{result}</samp>
        </pre>
      ))}
    </details>
  );
}

function Functions(): ReactNode {
  const [search, setSearch] = useState("");
  const found = searchFunctions(FUNCTIONS, search);
  const isSearching = search.trim() !== "";
  return (
    <div className="graphiql-side-panel-content functions">
      <PanelHeader title="Functions" subtitle="Spark SQL, for where, orderBy, select and any expr." />
      <SearchInput
        aria-label="Search functions"
        placeholder={`Search ${FUNCTIONS.length} functions`}
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {found.length === 0 && <p>No function matches.</p>}
      {found.map((help, i) => (
        <Fragment key={help.name}>
          {!isSearching && help.family !== found[i - 1]?.family && <h3>{help.family}</h3>}
          <Entry help={help} isOpen={isSearching && i < 5} />
        </Fragment>
      ))}
    </div>
  );
}

const Icon = (): ReactNode => (
  <svg viewBox="0 0 16 16" fill="none" stroke="currentColor" strokeWidth="1.3" strokeLinecap="round" aria-hidden="true">
    <path d="M1.5 14c2 0 2.3-1 2.6-3l.9-6c.3-2 .8-3 2.8-3M2.5 6.5h5M9.5 8l5 5.5M14.5 8l-5 5.5" />
  </svg>
);

export const FUNCTIONS_PLUGIN: GraphiQLPlugin = { title: "Functions", icon: Icon, content: Functions };
