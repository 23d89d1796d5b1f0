import { type GraphQLType, isListType, isNonNullType, isScalarType } from "graphql";
import type { Arguments } from "../../graphql/request/selection.ts";
import { paramsOf, requestJson } from "../../plan/request-json.ts";
import type { Limits } from "../../types/limits.ts";
import type { Value } from "../../types/value.ts";
import { filledIn, hasVariable, Variable } from "./arguments.ts";

// A parameter takes its type from its value, and some functions take their result's type from a constant, as
// `from_json(text, :schema)` does. So a field is planned for several values, to see what they have a say in.

const SAMPLES: Readonly<Record<string, readonly unknown[]>> = {
  Boolean: [true, false],
  Int: [1, 2],
  Float: [1, 1.5],
  String: ["1", "2"],
  Date: ["2024-02-29", "2024-03-01"],
  Timestamp: ["2024-02-29T23:59:59.000Z", "2024-03-01"],
  BigInt: [1, 2 ** 40, "9007199254740993"],
};
const ANY_JSON: readonly unknown[] = [1, 1.5, "1", true, [1], ["1"], { a: 1 }];

function samplesOf(type: GraphQLType | undefined): readonly unknown[] {
  if (isNonNullType(type)) return samplesOf(type.ofType);
  if (isListType(type)) return samplesOf(type.ofType).map((sample) => [sample]);
  return isScalarType(type) && Object.hasOwn(SAMPLES, type.name) ? SAMPLES[type.name] : ANY_JSON;
}

function emptiest({ type }: Variable): unknown {
  if (!isNonNullType(type)) return null;
  return isListType(type.ofType) ? [] : samplesOf(type)[0];
}

/** One choice of values for a field's `params`. */
class SampleParams extends Map<string, Value> {
  /** Those that come from variables and have been read. */
  readonly read = new Map<string, Value | undefined>();
  private readonly given: unknown;
  private readonly ofAnyName: Value | undefined;

  constructor(given: unknown, standIn: (variable: Variable) => unknown, limits: Limits) {
    super(given instanceof Variable ? [] : paramsOf(filledIn(given, standIn), limits));
    this.given = given;
    this.ofAnyName = given instanceof Variable ? requestJson(standIn(new Variable(undefined)), limits) : undefined;
  }

  override get(name: string): Value | undefined {
    const value = this.has(name) ? super.get(name) : this.ofAnyName;
    const isVariable = this.has(name) ? hasVariable((this.given as Arguments)[name]) : value !== undefined;
    if (isVariable) this.read.set(name, value);
    return value;
  }
}

interface Sampling {
  /** Between them, these give each variable every kind of value that it can have, but for null. */
  readonly samples: readonly SampleParams[];
  /** With null, or an empty list, for each variable that allows it. */
  readonly empty?: SampleParams;
}

export function sampleParams(given: unknown, limits: Limits): Sampling {
  const nth = (i: number): SampleParams =>
    new SampleParams(given, ({ type }) => samplesOf(type)[i % samplesOf(type).length], limits);
  if (!hasVariable(given)) return { samples: [nth(0)] };
  return { samples: ANY_JSON.map((_, i) => nth(i)), empty: new SampleParams(given, emptiest, limits) };
}
