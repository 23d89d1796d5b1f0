// Compares seeded random expressions or pipelines with real Spark, and prints each difference.
//   npx tsx scripts/differential/main.ts expressions|pipelines [--seed N] [--count N] [--codegen]
import { parseArgs } from "node:util";
import type { Trial } from "./compare.ts";
import type { Table } from "./evaluate.ts";
import { expressionDifference } from "./expressions.ts";
import { tryPipeline } from "./pipelines.ts";
import { startProduct } from "./product.ts";
import { Random } from "./random.ts";
import { randomItem } from "./random-expression.ts";
import { type Spark, startSpark } from "./spark.ts";
import { createViewSql, randomTable } from "./table.ts";

const TRIALS_A_TABLE = 250;
/** Spark interprets expressions over a small table, which is quick. These make it compile them, as for a large one. */
const CODEGEN = [
  "SET spark.sql.codegen.wholeStage = true",
  "SET spark.sql.optimizer.excludedRules = org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation",
];

type Trials = (random: Random, spark: Spark, table: Table, count: number) => AsyncIterable<Trial>;

const expressions: Trials = async function* (random, spark, table, count) {
  for (let i = 0; i < count; i++) {
    const question = randomItem(random);
    yield { question, difference: await expressionDifference(spark, question, table) };
  }
};

const pipelines: Trials = async function* (random, spark, table, count) {
  const product = await startProduct(table);
  try {
    for (let i = 0; i < count; i++) yield await tryPipeline(random, spark, product, table.fields);
  } finally {
    product.close();
  }
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: "string", default: "1" },
    count: { type: "string", default: "1000" },
    codegen: { type: "boolean" },
  },
});
const [subject = "expressions"] = positionals;
const trials = new Map(Object.entries({ expressions, pipelines })).get(subject);
if (!trials) throw new Error(`Compare expressions or pipelines, not ${subject}.`);

const [random, count] = [new Random(Number(values.seed)), Number(values.count)];
const spark = await startSpark();
let agreed = 0;
try {
  for (let done = 0; done < count; done += TRIALS_A_TABLE) {
    const table = randomTable(random, 16);
    for (const statement of [createViewSql("t", table), ...(values.codegen ? CODEGEN : [])]) {
      const { refused } = await spark.ask(statement);
      if (refused) throw new Error(refused);
    }
    for await (const { question, difference } of trials(random, spark, table, Math.min(TRIALS_A_TABLE, count - done))) {
      if (difference) console.log(`${question}\n    ${difference.slice(0, 400).replaceAll("\n", " ")}`);
      else agreed++;
    }
  }
} finally {
  spark.close();
}
console.log(`${agreed} of ${count} ${subject} agree with Spark (seed ${values.seed}).`);
process.exitCode = agreed === count ? 0 : 1;
