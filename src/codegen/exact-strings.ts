import { type DocumentNode, Kind, print, visit } from "graphql";

// The stock plugin that writes documents doubles each backslash in a string, which silently changes a pattern such
// as "\\s+", and in its string mode it leaves backticks bare. So such strings pass through it in hexadecimal.

const AT_RISK = /[\\"`$\p{Cc}]/u;
const MARK = "reshapeql-hex:";
const HIDDEN = new RegExp(`"(${MARK}[\\da-f]*)"`, "g");

const hide = (text: string): string =>
  AT_RISK.test(text) || text.startsWith(MARK) ? MARK + Buffer.from(text, "utf16le").toString("hex") : text;

const reveal = (text: string): string =>
  text.startsWith(MARK) ? Buffer.from(text.slice(MARK.length), "hex").toString("utf16le") : text;

const mapStrings = (document: DocumentNode, convert: (text: string) => string): DocumentNode =>
  visit(document, {
    StringValue: {
      leave(node) {
        const value = convert(node.value);
        return value === node.value ? undefined : { ...node, value, block: false };
      },
    },
  });

export const hideStrings = (document: DocumentNode): DocumentNode => mapStrings(document, hide);
export const revealStrings = (document: DocumentNode): DocumentNode => mapStrings(document, reveal);

/** Puts the strings back into generated code, which holds each document as JSON or else as a template literal. */
export const revealInCode = (code: string, isJson: boolean): string =>
  code.replace(HIDDEN, (_, hidden: string) => {
    const value = reveal(hidden);
    return isJson ? JSON.stringify(value) : print({ kind: Kind.STRING, value }).replace(/[\\`$]/g, "\\$&");
  });
