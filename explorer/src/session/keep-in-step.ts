import { pick, useGraphiQL, useGraphiQLActions, useGraphiQLSettings } from "@graphiql/react";
import { useEffect, useEffectEvent, useRef } from "react";
import { fetchTables } from "../api/tables.ts";
import { headersText, saveHeadersText } from "./headers.ts";
import type { Session } from "./open-session.ts";
import type { ExplorerResponse } from "./transport.ts";

const TYPING_PAUSE_MS = 700;
const FONT_SIZES = { compact: 12, default: 13, large: 14, xl: 16 };

/** GraphiQL keeps headers tab by tab, and a token is wanted in all of them, and for the schema. */
function useSharedHeaders(): void {
  const { introspect } = useGraphiQLActions();
  const editor = useGraphiQL((state) => state.headerEditor);
  useEffect(() => {
    if (!editor) return;
    const squeezed = (text: string): string => text.replace(/\s/g, "");
    const restore = (): void => {
      if (squeezed(editor.getValue()) !== squeezed(headersText())) editor.setValue(headersText());
    };
    let timer: number | undefined;
    const listener = editor.onDidChangeModelContent(({ isFlush }) => {
      // A flush is GraphiQL's doing, as it opens a tab or a query from the history.
      if (isFlush) return queueMicrotask(restore);
      saveHeadersText(editor.getValue());
      clearTimeout(timer);
      timer = window.setTimeout(introspect, TYPING_PAUSE_MS);
    });
    restore();
    return () => {
      clearTimeout(timer);
      listener.dispose();
    };
  }, [editor, introspect]);
}

/** GraphiQL's editors load after its tabs, and start with the first tab's text even if another has been chosen since. */
function useChosenTab(editorName: "queryEditor" | "variableEditor", part: "query" | "variables"): void {
  const editor = useGraphiQL((state) => state[editorName]);
  const tab = useGraphiQL((state) => state.tabs[state.activeTabIndex]);
  const firstId = useRef(tab.id);
  const catchUp = useEffectEvent(() => {
    if (tab.id !== firstId.current) editor?.setValue(tab[part] ?? "");
  });
  useEffect(() => {
    if (editor) catchUp();
  }, [editor]);
}

/** Runs an example when its tab is first seen. What the user wrote waits for the user. */
function useRunningExamples({ examples }: Session): void {
  const { run } = useGraphiQLActions();
  const { schema, queryEditor, responseEditor } = useGraphiQL(pick("schema", "queryEditor", "responseEditor"));
  const tabId = useGraphiQL((state) => state.tabs[state.activeTabIndex].id);
  const hasResponse = useGraphiQL((state) => state.lastResponse !== null);
  useEffect(() => {
    if (!schema || !responseEditor || !tabId || hasResponse) return;
    if (queryEditor && examples.includes(queryEditor.getValue())) run();
  }, [schema, queryEditor, responseEditor, tabId, hasResponse, examples, run]);
}

/** A new table or view can be completed and queried at once. */
function useFreshSchema({ client, workspace }: Session): void {
  const { introspect } = useGraphiQLActions();
  const response: ExplorerResponse | null = useGraphiQL((state) => state.lastResponse);
  const handled = useRef(new WeakSet<ExplorerResponse>());
  useEffect(() => {
    if (!response?.changesSchema || handled.current.has(response)) return;
    handled.current.add(response);
    introspect();
    fetchTables(client).then(workspace.follow, console.warn);
  }, [response, client, workspace, introspect]);
}

/** GraphiQL gives its editors the font size in its settings only when that changes, and not at the start. */
function useEditorFont(): void {
  const { fontSize } = useGraphiQLSettings();
  const editors = useGraphiQL(pick("queryEditor", "variableEditor", "headerEditor", "responseEditor"));
  useEffect(() => {
    for (const editor of Object.values(editors)) editor?.updateOptions({ fontSize: FONT_SIZES[fontSize] });
  }, [editors, fontSize]);
}

export function KeepInStep({ session }: { session: Session }): null {
  useSharedHeaders();
  useChosenTab("queryEditor", "query");
  useChosenTab("variableEditor", "variables");
  useRunningExamples(session);
  useFreshSchema(session);
  useEditorFont();
  return null;
}
