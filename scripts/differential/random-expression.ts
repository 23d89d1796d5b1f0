import { ARRAYS, FORMS, FROM_ARRAYS, GENERAL, LEAVES, VALUE_KINDS } from "./forms.ts";
import type { Random } from "./random.ts";

/** The lambda parameters in scope, each with its kind. */
type Variables = ReadonlyMap<string, string>;

const KINDS = [...VALUE_KINDS.keys()];
/** How often an operand is of the wrong kind, to compare implicit casts and refusals. */
const MISMATCH_RATE = 0.03;

/** A form for `kind`, with the kinds that its `T` and `A` stand for. */
function pickForm(random: Random, kind: string): [string, Record<string, string | undefined>] | undefined {
  const own = FORMS.get(kind);
  const array = VALUE_KINDS.get(kind);
  const element = KINDS.find((other) => VALUE_KINDS.get(other) === kind);
  if (VALUE_KINDS.has(kind) && random.chance(0.12)) return [random.pick(GENERAL), { T: kind }];
  if (array && random.chance(0.12)) return [random.pick(FROM_ARRAYS), { T: kind, A: array }];
  if (element && (!own || random.chance(0.7))) return [random.pick(ARRAYS), { T: element, A: kind }];
  return own && [random.pick(own), { T: random.pick(KINDS) }];
}

export function randomExpression(
  random: Random,
  kind: string,
  depth: number,
  variables: Variables = new Map(),
): string {
  const picked = depth > 0 ? pickForm(random, kind) : undefined;
  if (!picked) {
    const names = [...variables.keys()].filter((name) => variables.get(name) === kind);
    return random.pick(names.length > 0 && random.chance(0.8) ? names : (LEAVES.get(kind) as string[]));
  }
  const [form, bound] = picked;
  return form.replace(/«(.*?)»/g, (_, hole: string) => {
    const [wanted, ...parameters] = hole.split(" ");
    const inner = new Map(variables);
    for (const [name, of] of parameters.map((parameter) => parameter.split("="))) inner.set(name, bound[of] ?? of);
    const resolved = bound[wanted] ?? wanted;
    const isMismatch = VALUE_KINDS.has(resolved) && random.chance(MISMATCH_RATE);
    if (isMismatch && random.chance(0.3)) return "NULL";
    const chosen = isMismatch || resolved === "any" ? random.pick(KINDS) : resolved;
    return randomExpression(random, chosen, random.below(depth), inner);
  });
}

/** One item of a select: mostly a value, sometimes a generator or an aggregate. */
export function randomItem(random: Random): string {
  const kind = random.pick([...KINDS, "item", "item", "item", "item", "string", "string", "string", "int", "boolean"]);
  return randomExpression(random, kind, 1 + random.below(3));
}
