import { canFail } from "../../src/expr/traits.ts";
import type { Step } from "../../src/plan/step.ts";
import { type DataType, type Field, isOrderable, typeName } from "../../src/types/data-type.ts";
import { ReshapeError } from "../../src/types/errors.ts";
import { select } from "./evaluate.ts";
import type { Random } from "./random.ts";
import { randomExpression } from "./random-expression.ts";

/** A step, and the same in Spark SQL over `p`. There the array column `_o` carries the order of the rows. */
export interface StepPair {
  readonly step: Step;
  readonly sql: string;
}

const KINDS = new Map(
  Object.entries({
    "array<int>": "ints",
    "array<string>": "strings",
    "map<string,int>": "scores",
    "struct<name:string,age:int>": "person",
    ...Object.fromEntries(
      ["int", "bigint", "double", "string", "boolean", "date", "timestamp"].map((kind) => [kind, kind]),
    ),
  }),
);

/** What the maker of one step draws on. */
export class Draw {
  readonly random: Random;
  readonly fields: readonly Field[];
  private named = 0;

  constructor(random: Random, fields: readonly Field[]) {
    this.random = random;
    this.fields = fields;
  }

  get names(): string[] {
    return this.fields.map(({ name }) => name);
  }

  column(test: (type: DataType) => boolean = () => true): Field | undefined {
    return this.random.pick(this.fields.filter(({ type }) => test(type)));
  }

  freshName(): string {
    while (this.names.includes(`c${++this.named}`));
    return `c${this.named}`;
  }

  maybe<T>(value: T): T | undefined {
    return this.random.chance(0.5) ? value : undefined;
  }

  /** One that cannot fail, since the two optimisers need not skip the same faults. */
  expression(kinds: readonly string[] = [...KINDS.values()]): string {
    const variables = new Map(this.fields.map(({ name, type }) => [name, KINDS.get(typeName(type)) ?? ""]));
    for (let tries = 0; tries < 200; tries++) {
      const kind = this.random.pick(kinds);
      const text = randomExpression(this.random, kind, this.random.below(3), variables);
      try {
        const { fields, exprs } = select(text, this.fields);
        if (KINDS.get(typeName(fields[0].type)) === kind && exprs[0].kind !== "literal" && !canFail(exprs[0]))
          return text;
      } catch (error) {
        if (!(error instanceof ReshapeError)) throw error;
      }
    }
    return `(${this.random.pick(this.names)} IS NULL)`;
  }

  key(): string {
    return (
      this.maybe(this.column(isOrderable)?.name) ?? this.expression(["int", "string", "boolean", "ints", "double"])
    );
  }

  aggregate(): string {
    const [any, key, int] = [this.random.pick(this.names), this.key(), this.expression(["int"])];
    const forms = `count(*) ; count(${any}) ; count(DISTINCT ${key}) ; sum(${int}) ; avg(${int}) ; median(${int}) ; max(${key}) ; min(${key})
      ; first(${any}) ; last(${any}, true) ; collect_list(${any}) ; sort_array(collect_set(${int})) ; count_if(${this.expression(["boolean"])})`;
    return this.random.pick(forms.split(" ; ")).trim();
  }

  /** The select list with new columns in the place of `source`, or after the rest if they were given names. */
  placed(source: string, items: readonly string[], appended: boolean): string {
    return (
      appended ? [...this.names, ...items] : this.names.flatMap((name) => (name === source ? items : name))
    ).join();
  }

  /** A step that applies a function to one column. */
  onColumn(source: Field | undefined, make: (name: string) => [keyof Step, object, string]): StepPair | undefined {
    if (!source) return undefined;
    const [as, [name, input, sql]] = [this.maybe(this.freshName()), make(source.name)];
    const items = this.placed(source.name, [`${sql} AS ${as ?? source.name}`], as !== undefined);
    return { step: { [name]: { column: source.name, as, ...input } }, sql: `SELECT ${items}, _o FROM p` };
  }
}
