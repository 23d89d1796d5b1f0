import type { DataType } from "../../types/data-type.ts";
import type { Literal } from "../expr.ts";

/** An expression as written. `at` is the offset that an error about it points to. */
export type Syntax = { readonly at: number } & (
  | { readonly kind: "literal"; readonly literal: Literal }
  | { readonly kind: "interval"; readonly literal: Literal; readonly title: string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "param"; readonly name: string }
  | { readonly kind: "member"; readonly of: Syntax; readonly name: string; readonly inBrackets?: boolean }
  | {
      readonly kind: "cast";
      readonly of: Syntax;
      readonly type: DataType;
      readonly name: "cast" | "try_cast";
      readonly isShorthand?: boolean;
    }
  | { readonly kind: "lambda"; readonly parameters: readonly string[]; readonly body: Syntax }
  | { readonly kind: "alias"; readonly of: Syntax; readonly name: string }
  | { readonly kind: "star"; readonly of?: Syntax; readonly except: readonly Excepted[] }
  | { readonly kind: "operator"; readonly name: string; readonly args: readonly Syntax[]; readonly title?: Title }
  | {
      readonly kind: "call";
      readonly name: string;
      readonly args: readonly Syntax[];
      readonly distinct?: boolean;
      readonly filter?: Syntax;
      readonly ignoreNulls?: boolean;
    }
);

export type SyntaxOf<Kind extends Syntax["kind"]> = Extract<Syntax, { kind: Kind }>;

/** A column, or a field within one, that `* EXCEPT` leaves out. */
export interface Excepted {
  readonly at: number;
  readonly path: readonly string[];
}

/** Spark's default column name for a form that it names apart from the operator which does the work. */
export type Title = (args: readonly string[], labels: readonly (string | undefined)[]) => string;

export const operator = (at: number, name: string, args: readonly Syntax[], title?: Title): Syntax => ({
  kind: "operator",
  at,
  name,
  args,
  title,
});

/** Joins terms with AND or OR in a balanced tree, as Spark does, so that a long chain is not a deep one. */
export function balanced(name: string, terms: readonly Syntax[]): Syntax {
  if (terms.length === 1) return terms[0];
  const half = Math.ceil(terms.length / 2);
  return operator(terms[half].at, name, [balanced(name, terms.slice(0, half)), balanced(name, terms.slice(half))]);
}
