import "graphiql/setup-workers/vite";
// The second sheet was bundled from an older copy of the first, and lacks its newest components.
import "@graphiql/react/style.css";
import "graphiql/style.css";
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
