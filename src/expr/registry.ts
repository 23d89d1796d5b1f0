import { badTransform } from "../types/errors.ts";
import { unknownName } from "../types/names.ts";
import type { FunctionDefinition, Operator } from "./definition.ts";
import { CHOOSING_AGGREGATES } from "./functions/aggregates/choosing.ts";
import { COLLECTING_AGGREGATES } from "./functions/aggregates/collecting.ts";
import { NUMERIC_AGGREGATES } from "./functions/aggregates/numeric.ts";
import { ARRAY_BUILDING } from "./functions/arrays/building.ts";
import { ARRAY_EDITING } from "./functions/arrays/editing.ts";
import { ARRAY_READING } from "./functions/arrays/reading.ts";
import { SEQUENCE } from "./functions/arrays/sequence.ts";
import { ARRAY_SETS } from "./functions/arrays/sets.ts";
import { CONDITIONS } from "./functions/conditions.ts";
import { DATE_ARITHMETIC } from "./functions/dates/arithmetic.ts";
import { DATE_PARTS } from "./functions/dates/parts.ts";
import { DATE_TEXT } from "./functions/dates/text.ts";
import { GENERATORS } from "./functions/generators.ts";
import { JSON_FUNCTIONS } from "./functions/json.ts";
import { ARRAY_LAMBDAS } from "./functions/lambdas/arrays.ts";
import { MAP_LAMBDAS } from "./functions/lambdas/maps.ts";
import { MAPS } from "./functions/maps.ts";
import { NUMBERS } from "./functions/numbers.ts";
import { ACCESS } from "./functions/operators/access.ts";
import { ARITHMETIC } from "./functions/operators/arithmetic.ts";
import { COMPARISON } from "./functions/operators/comparison.ts";
import { LOGIC } from "./functions/operators/logic.ts";
import { STRING_CUTTING } from "./functions/strings/cutting.ts";
import { STRING_PATTERNS } from "./functions/strings/patterns.ts";
import { STRING_REWRITING } from "./functions/strings/rewriting.ts";
import { STRING_SEARCHING } from "./functions/strings/searching.ts";
import { STRUCTS } from "./functions/structs.ts";

const FAMILIES: Readonly<Record<string, readonly FunctionDefinition[]>> = {
  Arrays: [...ARRAY_BUILDING, ...ARRAY_EDITING, ...ARRAY_READING, ...ARRAY_SETS, SEQUENCE],
  Lambdas: [...ARRAY_LAMBDAS, ...MAP_LAMBDAS],
  Maps: MAPS,
  "Structs and JSON": [...STRUCTS, ...JSON_FUNCTIONS],
  Generators: GENERATORS,
  Strings: [...STRING_CUTTING, ...STRING_PATTERNS, ...STRING_REWRITING, ...STRING_SEARCHING],
  "Conditions and casts": CONDITIONS,
  Numbers: NUMBERS,
  Dates: [...DATE_ARITHMETIC, ...DATE_PARTS, ...DATE_TEXT],
  Aggregates: [...CHOOSING_AGGREGATES, ...COLLECTING_AGGREGATES, ...NUMERIC_AGGREGATES],
};

const namesOf = ({ name, aliases = [] }: FunctionDefinition): string[] => [name, ...aliases];

/** Every function, by its name and by each alias. */
export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.values(FAMILIES)
    .flat()
    .flatMap((definition) => namesOf(definition).map((name) => [name, definition] as const)),
);

/** What is written as syntax. `call-names.ts` lists the calls that these leave in a checked tree. */
const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  [...ACCESS, ...ARITHMETIC, ...COMPARISON, ...LOGIC].map((operator) => [operator.name, operator]),
);

/** The operator, or the function of one row, that has this name. */
export function operatorNamed(name: string): Operator {
  const found = OPERATORS.get(name) ?? FUNCTIONS.get(name);
  if (!found) throw badTransform(unknownName("function", name, [...FUNCTIONS.keys()]));
  if ("accumulate" in found || "generate" in found) throw badTransform(`${name} does not give one value a row.`);
  return found;
}

export interface FunctionHelp {
  readonly name: string;
  readonly family: string;
  readonly signatures: string[];
  readonly description: string;
  readonly examples: { expr: string; result: string }[];
}

function helpFor(name: string, family: string, definition: FunctionDefinition): FunctionHelp {
  const renamed = (text: string): string => text.replace(new RegExp(`\\b${definition.name}\\(`), `${name}(`);
  const ownForms = (text: string): boolean => name === definition.name || renamed(text) !== text;
  return {
    name,
    family,
    signatures: definition.signatures.filter(ownForms).map(renamed),
    description: name === definition.name ? definition.description : `The same as \`${definition.name}\`.`,
    examples: Object.entries(definition.examples)
      .filter(([expr]) => ownForms(expr))
      .slice(0, name === definition.name ? undefined : 1)
      .map(([expr, result]) => ({ expr: renamed(expr), result })),
  };
}

/** Every name that can be called, family by family and then in alphabetical order. */
export function functionReference(): FunctionHelp[] {
  return Object.entries(FAMILIES).flatMap(([family, definitions]) =>
    definitions
      .flatMap((definition) => namesOf(definition).map((name) => helpFor(name, family, definition)))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  );
}
