import "graphiql/setup-workers/vite";
// graphiql/style.css has all of these, but also half a megabyte of fonts and a second copy of the editor's rules.
import "@graphiql/react/style.css";
import "@graphiql/plugin-doc-explorer/style.css";
import "@graphiql/plugin-history/style.css";
import "@graphiql/plugin-query-builder/style.css";
import "@graphiql/plugin-collections/style.css";
import "graphiql/graphiql.css";
import "./views/page.css";
import { createRoot } from "react-dom/client";
import { Client } from "./api/client.ts";
import { userHeaders } from "./session/headers.ts";
import { blindSession, openSession, type Session } from "./session/open-session.ts";
import { Explorer } from "./views/explorer.tsx";
import { TokenForm } from "./views/token-form.tsx";

const client = new Client(location.origin + location.pathname, userHeaders);
const root = createRoot(document.getElementById("root") as HTMLElement);

function show(session: Session): void {
  const link = new URLSearchParams(location.search);
  // Once the linked query has its tab, a reload must not open it again.
  history.replaceState(null, "", location.pathname);
  root.render(<Explorer session={session} link={link} />);
}

async function enter(): Promise<boolean> {
  const session = await openSession(client);
  if (session) show(session);
  return session !== undefined;
}

enter().then((isIn) => isIn || root.render(<TokenForm enter={enter} skip={() => show(blindSession(client))} />));
