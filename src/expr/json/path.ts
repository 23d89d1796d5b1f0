import type { JsonNode } from "./document.ts";
import { printNode, quoteCopied, quoteJson } from "./print.ts";

/** A key, an index, or `[*]`. */
type Step = string | number | typeof EVERY;

const EVERY = Symbol("every element");
/** `.*` and `['*']` are valid, but Spark matches nothing with them. */
const STEP = /(\.\*|\['\*'\])|\[(?:(\*)|(\d+))\]|\.\s*([^.[\s][^.[]*)|\['\s*([^'\s][^']*)'\]/y;
const MAX_STEPS = 100;

/** The steps of a path such as `$.items[0]['a b']`, or undefined if it can match nothing. */
export function parsePath(path: string): Step[] | undefined {
  if (path[0] !== "$") return undefined;
  const steps: Step[] = [];
  for (STEP.lastIndex = 1; STEP.lastIndex < path.length; ) {
    const match = STEP.exec(path);
    if (!match || match[1] || steps.length > MAX_STEPS) return undefined;
    const [, , every, index, key, quotedKey] = match;
    steps.push(every ? EVERY : index ? Number(index) : (key ?? quotedKey));
  }
  return steps;
}

/**
 * How a match is written. A lone string is `raw`, without quotes. Within a `[*]` it is `quoted`, and within
 * `[*][*]` arrays are `flattened` too.
 */
type Style = "raw" | "quoted" | "flattened";
type Quote = (text: string) => string;

/** The text written for a node, and whether any of it is a match. A `[*]` with no matches still writes `[]`. */
interface Output {
  readonly texts: string[];
  readonly matched: boolean;
}

const NOTHING: Output = { texts: [], matched: false };

const merged = (outputs: readonly Output[]): Output => ({
  texts: outputs.flatMap(({ texts }) => texts),
  matched: outputs.some(({ matched }) => matched),
});

const bracketed = ({ texts, matched }: Output): Output => ({ texts: [`[${texts.join()}]`], matched });

function everyElement(members: readonly JsonNode[], rest: readonly Step[], style: Style, quote: Quote): Output {
  const followAll = (steps: readonly Step[], inner: Style, innerQuote = quote): Output[] =>
    members.map((member) => follow(member, steps, inner, innerQuote));
  if (rest[0] === EVERY) return bracketed(merged(followAll(rest.slice(1), "flattened")));
  if (style === "quoted") return bracketed(merged(followAll(rest, style)));
  // Spark gathers these matches as characters, not bytes.
  const outputs = followAll(rest, style === "raw" ? "quoted" : style, quoteJson);
  const matches = outputs.filter(({ matched }) => matched).length;
  if (matches === 1) return { texts: [merged(outputs).texts.join()], matched: true };
  return matches === 0 ? NOTHING : bracketed(merged(outputs));
}

function follow(node: JsonNode, steps: readonly Step[], style: Style, quote: Quote): Output {
  const [step, ...rest] = steps;
  if (step === undefined) {
    if (node.kind === "array" && style === "flattened")
      return merged(node.members.map((member) => follow(member, [], style, quote)));
    if (node.kind === "string") return { texts: [style === "raw" ? node.text : quote(node.text)], matched: true };
    return { texts: [printNode(node, quote)], matched: true };
  }
  if (typeof step === "string") {
    if (node.kind !== "object") return NOTHING;
    const outputs: Output[] = [];
    for (let i = node.keys.indexOf(step); i >= 0 && !outputs.at(-1)?.matched; i = node.keys.indexOf(step, i + 1)) {
      if (node.members[i].kind !== "null") outputs.push(follow(node.members[i], rest, style, quote));
    }
    return outputs.length === 1 ? outputs[0] : merged(outputs);
  }
  if (node.kind !== "array") return NOTHING;
  if (step === EVERY) return everyElement(node.members, rest, style, quote);
  return step < node.members.length
    ? follow(node.members[step], rest, rest[0] === EVERY ? "quoted" : style, quote)
    : NOTHING;
}

/** What `get_json_object` gives. */
export function extractPath(root: JsonNode, steps: readonly Step[]): string | null {
  const { texts, matched } = follow(root, steps, "raw", quoteCopied);
  return matched ? texts.join(" ") : null;
}
