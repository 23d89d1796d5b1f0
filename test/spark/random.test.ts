import { beforeAll, expect, it } from "vitest";
import { Random } from "../../scripts/differential/random.ts";
import { randomItem } from "../../scripts/differential/random-expression.ts";
import { randomStep } from "../../scripts/differential/random-step.ts";
import { randomTable } from "../../scripts/differential/table.ts";
import type { Step } from "../../src/plan/step.ts";
import type { Service } from "../../src/service.ts";
import { hasCode } from "../../src/types/errors.ts";
import { isList, MapValue, type Value } from "../../src/types/value.ts";
import { type Both, planned, rowsOf, workspace } from "./engines.ts";

const SEED = 1;
const TRIALS = 80;

const space = workspace();
const table = randomTable(new Random(SEED), 12);
let engines: Both;
beforeAll(async () => {
  engines = await space.both({ t: table });
});

/** Sums of doubles depend on the order of their terms, and Java's `pow` may differ in the last place. */
function rounded(value: Value): Value {
  if (isList(value)) return value.map(rounded);
  if (value instanceof MapValue) return new MapValue(value.keys.map(rounded), value.values.map(rounded));
  return typeof value === "number" && !Number.isSafeInteger(value) ? Number(value.toPrecision(12)) : value;
}

/** The rows, or the code of the error. */
const outcome = (service: Service, steps: readonly Step[]) =>
  rowsOf(service, "t", { steps }).then(rounded, (error) => (hasCode(error, "BAD_VALUE") ? error.code : String(error)));

/** The columns that the steps give, if they can be planned. */
const columnsOf = (steps: readonly Step[]) =>
  planned(engines.local, "t", { steps }).then(
    ({ columns }) => columns,
    (error) => (hasCode(error, "BAD_TRANSFORM") ? undefined : Promise.reject(error)),
  );

async function expectSame(steps: readonly Step[]) {
  const [local, spark] = await Promise.all([outcome(engines.local, steps), outcome(engines.spark, steps)]);
  expect.soft(spark, JSON.stringify(steps)).toEqual(local);
}

it("gives the same answers for random expressions", async () => {
  const random = new Random(SEED);
  for (let done = 0; done < TRIALS; ) {
    const steps = [{ select: [randomItem(random)] }];
    if (!(await columnsOf(steps))) continue;
    await expectSame(steps);
    done++;
  }
});

it("gives the same answers for random pipelines", async () => {
  const random = new Random(SEED);
  for (let done = 0; done < TRIALS; done++) {
    const steps: Step[] = [];
    for (let [length, fields] = [1 + random.below(5), table.fields]; steps.length < length; ) {
      const { step } = randomStep(random, fields);
      const columns = await columnsOf([...steps, step]);
      if (columns) steps.push(step);
      fields = columns ?? fields;
    }
    await expectSame(steps);
  }
});
