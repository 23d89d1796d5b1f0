/** Words that are a value, or that start an expression. */
const KEYWORD = /^(null|true|false|not|case|interval|distinct|all|select|current_\w+)$/i;

/** A column in an expression. */
export const identifier = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) && !KEYWORD.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;

/** A GraphQL string on one line, so that it is also safe in a comment. */
export const literal = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (lineBreak) => `\\u${lineBreak.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** An operation's name, which is its tab's title: `ExplodeOrderItems` for "order items". */
export function operationName(verb: string, subject: string): string {
  const plain = subject.normalize("NFD").replace(/\p{M}/gu, "");
  const words = plain.match(/[A-Za-z0-9]+/g)?.slice(0, 3) ?? [];
  return verb + words.map((word) => word[0].toUpperCase() + word.slice(1, 16)).join("");
}
