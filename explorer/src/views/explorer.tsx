import { DEFAULT_PLUGINS, GraphiQL } from "graphiql";
import type { GraphQLSchema } from "graphql";
import { type ReactNode, useMemo, useRef } from "react";
import { headersText } from "../session/headers.ts";
import { KeepInStep } from "../session/keep-in-step.ts";
import type { Session } from "../session/open-session.ts";
import { createTransport } from "../session/transport.ts";
import { FUNCTIONS_PLUGIN } from "./functions-plugin.tsx";
import logo from "./logo.svg";
import { ResultsPane } from "./results-pane.tsx";

const PLUGINS = [FUNCTIONS_PLUGIN, ...DEFAULT_PLUGINS];

const BRAND = (
  <>
    <img className="graphiql-top-bar-logo" src={logo} alt="" />
    <span className="graphiql-top-bar-wordmark">reshapeql</span>
  </>
);

export function Explorer({ session, link }: { session: Session; link: URLSearchParams }): ReactNode {
  const schema = useRef<GraphQLSchema>(undefined);
  const transport = useMemo(() => createTransport(session.client, () => schema.current), [session]);
  const query = link.get("query");
  const linked = query ? { query, variables: link.get("variables") ?? "" } : undefined;
  const examples = session.examples.map((example) => ({ query: example }));
  return (
    <GraphiQL
      brand={BRAND}
      transport={transport}
      plugins={PLUGINS}
      storage={session.workspace.storage}
      defaultTabs={linked ? [linked, ...examples] : examples}
      initialQuery={linked?.query}
      initialVariables={linked?.variables}
      defaultHeaders={headersText()}
      defaultEditorToolsVisibility="variables"
      showPersistHeadersSettings={false}
      onSchemaChange={(changed) => {
        schema.current = changed;
      }}
    >
      <GraphiQL.Footer>
        <ResultsPane client={session.client} />
      </GraphiQL.Footer>
      <KeepInStep session={session} />
    </GraphiQL>
  );
}
