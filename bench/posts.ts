import { fillTable } from "./fill-table.ts";
import { Random } from "./random.ts";

/**
 * Writes the table `posts` to a new SQLite file. `tags` is a JSON array of five words on average,
 * and `topics` is words between pipes. A smaller table is the start of a larger one.
 */
export function makePosts(file: string, rows: number): void {
  const random = new Random(0x2545f491);
  fillTable(file, {
    name: "posts",
    columns: ["title TEXT", "score INTEGER", "tags TEXT", "topics TEXT"],
    indexed: "score",
    rows,
    row: (id) => [
      `Post ${id} about ${random.word("thing", 50_000)}`,
      random.below(1000),
      JSON.stringify(random.list(0, 10, () => random.word("tag", 20_000))),
      random.list(1, 5, () => random.word("topic", 200)).join("|"),
    ],
  });
}
