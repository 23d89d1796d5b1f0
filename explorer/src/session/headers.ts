import { tryParseJSONC } from "@graphiql/react";

// Headers may hold a token, so they last only as long as the browser's tab.
const KEY = `reshapeql:headers:${location.pathname}`;

/** The text of the Headers editor, which all of GraphiQL's tabs share. */
export const headersText = (): string => sessionStorage.getItem(KEY) ?? "";

export const saveHeadersText = (text: string): void => sessionStorage.setItem(KEY, text);

export function userHeaders(): Record<string, string> {
  try {
    return (tryParseJSONC(headersText()) ?? {}) as Record<string, string>;
  } catch (cause) {
    throw new Error(`Request not sent. Headers ${(cause as Error).message}`, { cause });
  }
}
