import type { Step } from "../../src/plan/step.ts";
import type { Field } from "../../src/types/data-type.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { columnDifference, rowDifference, type Trial } from "./compare.ts";
import type { Page, Product } from "./product.ts";
import type { Random } from "./random.ts";
import { randomStep } from "./random-step.ts";
import type { Spark } from "./spark.ts";

/** All the rows, gathered in a few pages from either end. */
async function readAll(
  product: Product,
  steps: readonly Step[],
  size: number,
  backward: boolean,
): Promise<Page | string> {
  let rows: string[] = [];
  for (let cursor: string | undefined; ; ) {
    const page = await product.ask(steps, backward ? { last: size, before: cursor } : { first: size, after: cursor });
    if (typeof page === "string") return page;
    const { hasNextPage, hasPreviousPage, startCursor, endCursor } = page.pageInfo;
    rows = backward ? page.rows.concat(rows) : rows.concat(page.rows);
    if (!(backward ? hasPreviousPage : hasNextPage) || rows.length > page.totalCount) return { ...page, rows };
    cursor = backward ? startCursor : endCursor;
  }
}

/** Makes a random pipeline over the table `t`, and compares the served pages with Spark's rows. */
export async function tryPipeline(
  random: Random,
  spark: Spark,
  product: Product,
  stored: readonly Field[],
): Promise<Trial> {
  const steps: Step[] = [];
  let [sql, fields] = ["SELECT *, array(id) AS _o FROM t", stored];
  for (let left = 1 + random.below(5); left > 0; left--) {
    const pair = randomStep(random, fields);
    steps.push(pair.step);
    const source = `FROM (${sql})`;
    sql = pair.sql.replace(/FROM p\b/g, () => source);
    const planned = await product.ask(steps);
    if (typeof planned === "string") break;
    fields = planned.columns.map(({ name, type }) => ({ name, type: parseType(type) }));
  }
  const theirs = await spark.ask(`SELECT * EXCEPT (_o) FROM (${sql}) ORDER BY _o`);
  const size = 1 + Math.floor(Math.min(theirs.rows?.length ?? 0, 5000) / (1 + random.below(4)));
  const backward = random.chance(0.3);
  const ours = await readAll(product, steps, size, backward);
  const question = `${JSON.stringify(steps)}, ${backward ? "last" : "first"}: ${size}`;
  if (typeof ours === "string") {
    const isFault = theirs.rows || !ours.startsWith("BAD_");
    return { question, difference: isFault ? `${ours}, but Spark has ${theirs.rows?.length} rows` : undefined };
  }
  if (!theirs.rows || !theirs.columns)
    return { question, difference: `answered, but Spark has ${theirs.refused ?? theirs.failed}` };
  const columns = ours.columns.map(({ name, type }) => [name, type]);
  const miscount = ours.totalCount === theirs.rows.length ? undefined : `totalCount is ${ours.totalCount}`;
  return {
    question,
    difference: columnDifference(columns, theirs.columns) ?? rowDifference(ours.rows, theirs.rows) ?? miscount,
  };
}
