import { translate } from "../../../columns/codes.ts";
import { IntList } from "../../../columns/int-list.ts";
import { BOOLEANS, type Dictionary, DictionaryVector, ValuesVector, type Vector } from "../../../columns/vector.ts";
import { compile } from "../../../expr/compile.ts";
import type { Expr } from "../../../expr/expr.ts";
import { usesRegex } from "../../../expr/traits.ts";
import type { Budget } from "../../../types/budget.ts";
import { type Value, weigh } from "../../../types/value.ts";
import { withPatternTimeout } from "./guard.ts";

const UNITS_A_ROW = 8;
const MOST_REMEMBERED_BYTES = 2 ** 23;

/** An expression's result for each code of one dictionary that has come up so far. */
class Results {
  readonly source: Dictionary;
  readonly dictionary: Dictionary;
  /** By the source's code: the result's code plus one, or 0 if not yet known. */
  readonly codes = new IntList();
  bytes = 0;
  private readonly values: Value[] = [null];

  constructor(source: Dictionary, isBoolean: boolean) {
    this.source = source;
    this.dictionary = isBoolean ? BOOLEANS : { values: this.values };
  }

  codeOf(value: Value): number {
    if (value === null || this.dictionary === BOOLEANS) return BOOLEANS.values.indexOf(value);
    this.bytes += weigh(value);
    return this.values.push(value) - 1;
  }
}

/** Runs any expression on vectors of the columns that it uses: once a row, or once a distinct value if it can. */
export function rowWise(expr: Expr, budget: Budget): (inputs: readonly Vector[], length: number) => Vector {
  const compiled = compile(expr, budget);
  const isGuarded = usesRegex(expr);
  const evaluate = (row: readonly Value[]): Value => {
    if (isGuarded) budget.checkPiece();
    else budget.spend(UNITS_A_ROW);
    return compiled(row);
  };
  let results: Results | undefined;

  function byCode({ dictionary, codes }: DictionaryVector): Vector {
    if (results?.source !== dictionary || results.bytes > MOST_REMEMBERED_BYTES) {
      results = new Results(dictionary, expr.type.kind === "boolean");
    }
    const known = results.codes.reserve(dictionary.values.length);
    const output = new Int32Array(codes.length);
    for (let row = translate(codes, known, output, 0); row < codes.length; row = translate(codes, known, output, row)) {
      known[codes[row]] = results.codeOf(evaluate([dictionary.values[codes[row]]])) + 1;
    }
    return new DictionaryVector(results.dictionary, output);
  }

  function byRow(inputs: readonly Vector[], length: number): Vector {
    const values = new Array<Value>(length);
    const row = new Array<Value>(inputs.length);
    for (let i = 0; i < length; i++) {
      for (let column = 0; column < inputs.length; column++) row[column] = inputs[column].get(i);
      values[i] = evaluate(row);
    }
    return new ValuesVector(values);
  }

  function run(inputs: readonly Vector[], length: number): Vector {
    if (inputs.length === 0) return byCode(new DictionaryVector(BOOLEANS, new Int32Array(length)));
    return inputs.length === 1 && inputs[0] instanceof DictionaryVector ? byCode(inputs[0]) : byRow(inputs, length);
  }

  return isGuarded ? (inputs, length) => withPatternTimeout(budget.limits, () => run(inputs, length)) : run;
}
