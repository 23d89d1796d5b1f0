import { type ColumnTable, desc } from "arquero";
import { type Post, pageOf, type Workload } from "./workload.ts";

const EXPLODED = { reshape: 'explode: "tags"', select: "nodes { id title tagsItem }" };
const SQLITE_TAGS = "SELECT posts.id, title, value AS tag FROM posts, json_each(tags)";
const DUCKDB_TAGS = "SELECT id, title, unnest(tags) AS tag FROM posts";

const countEach = (column: string): string =>
  `steps: [{ groupBy: { keys: "${column}", aggregates: "count(*) AS n" } }], orderBy: ["n DESC", "${column}"]`;
const commonest = (first: number): string => `GROUP BY word ORDER BY n DESC, word LIMIT ${first}`;

const unrolled = (posts: ColumnTable): ColumnTable => posts.select("id", "title", "tags").unroll("tags");
const commonestInArquero = (lists: ColumnTable, limit: number): object[] =>
  lists.unroll("word").groupby("word").count().orderby(desc("count"), "word").objects({ limit });

const flattened = (posts: readonly Post[]): { id: number; title: string; tag: string }[] =>
  posts.flatMap(({ id, title, tags }) => tags.map((tag) => ({ id, title, tag })));
const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

function commonestInClient(words: readonly string[], first: number): object[] {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].sort(([a, m], [b, n]) => n - m || compareText(a, b)).slice(0, first);
}

export const FIRST_PAGE: Workload = {
  name: "first-page",
  title: "explode tags, first 100",
  table: "posts",
  targets: [{ run: "warm", against: "DuckDB", most: 1 }],
  arguments: pageOf(100),
  reshapeql: EXPLODED,
  sqlite: ({ first, skip }) => `${SQLITE_TAGS} ORDER BY posts.id LIMIT ${first} OFFSET ${skip}`,
  duckdb: ({ first, skip }) => `${DUCKDB_TAGS} LIMIT ${first} OFFSET ${skip}`,
  arquero: (posts, { first }) => unrolled(posts.slice(0, first)).objects({ limit: first }),
  drizzle: ({ first }) => ({
    query: `{ posts(limit: ${first}) { id title tags } }`,
    finish: (posts) => flattened(posts).slice(0, first),
  }),
};

const DEEP_PAGE: Workload = {
  ...FIRST_PAGE,
  name: "deep-page",
  title: "the page nine tenths of the way in",
  targets: [
    { run: "warm", against: "first page", most: 1.5 },
    { run: "cold", against: "first page", most: 1.5 },
  ],
  arguments: (variant, rows) => ({ ...pageOf(100)(variant), skip: Math.floor(rows * 4.5) }),
  arquero: (posts, { first, skip }) => unrolled(posts).objects({ offset: skip, limit: first }),
  drizzle: undefined,
};

const TOTAL_COUNT: Workload = {
  name: "total-count",
  title: "explode tags, totalCount",
  table: "posts",
  targets: [
    { run: "warm", against: "DuckDB", most: 0.5 },
    { run: "cold", against: "SQLite", most: 1.5 },
  ],
  arguments: pageOf(100),
  reshapeql: { ...EXPLODED, select: "totalCount" },
  sqlite: () => "SELECT count(*) FROM posts, json_each(tags)",
  duckdb: () => "SELECT count(*) FROM (SELECT unnest(tags) FROM posts)",
  arquero: (posts) => [{ n: posts.select("tags").unroll("tags").numRows() }],
  drizzle: () => ({
    query: "{ posts { tags } }",
    finish: (posts) => [{ n: posts.reduce((sum, { tags }) => sum + tags.length, 0) }],
  }),
};

export const TOP_TAGS: Workload = {
  name: "top-tags",
  title: "explode tags, count each, top 20",
  table: "posts",
  targets: [
    { run: "warm", against: "DuckDB", most: 0.5 },
    { run: "cold", against: "SQLite", most: 0.5 },
  ],
  arguments: pageOf(20),
  reshapeql: { reshape: `explode: "tags", ${countEach("tags")}`, select: "rows" },
  sqlite: ({ first }) => `SELECT value AS word, count(*) AS n FROM posts, json_each(tags) ${commonest(first)}`,
  duckdb: ({ first }) => `SELECT word, count(*) AS n FROM (SELECT unnest(tags) AS word FROM posts) ${commonest(first)}`,
  arquero: (posts, { first }) => commonestInArquero(posts.select({ tags: "word" }), first),
  drizzle: ({ first }) => ({
    query: "{ posts { tags } }",
    finish: (posts) =>
      commonestInClient(
        posts.flatMap(({ tags }) => tags),
        first,
      ),
  }),
};

export const TOP_TOPICS: Workload = {
  name: "top-topics",
  title: "split topics, explode, count each, top 20",
  table: "posts",
  targets: [
    { run: "warm", against: "DuckDB", most: 1 },
    { run: "cold", against: "SQLite", most: 0.5 },
  ],
  arguments: pageOf(20),
  reshapeql: {
    reshape: `split: { column: "topics", separator: "|" }, explode: "topics", ${countEach("topics")}`,
    select: "rows",
  },
  sqlite: ({ first }) =>
    `SELECT value AS word, count(*) AS n
     FROM posts, json_each('["' || replace(topics, '|', '","') || '"]') ${commonest(first)}`,
  duckdb: ({ first }) =>
    `SELECT word, count(*) AS n FROM (SELECT unnest(string_split(topics, '|')) AS word FROM posts) ${commonest(first)}`,
  arquero: (posts, { first }) =>
    commonestInArquero(posts.select("topics").derive({ word: "d => op.split(d.topics, '|')" }, { drop: true }), first),
  drizzle: ({ first }) => ({
    query: "{ posts { topics } }",
    finish: (posts) =>
      commonestInClient(
        posts.flatMap(({ topics }) => topics.split("|")),
        first,
      ),
  }),
};

const FIND_TAG: Workload = {
  name: "find-tag",
  title: "explode tags, keep one rare tag, first 100",
  table: "posts",
  targets: [
    { run: "warm", against: "DuckDB", most: 0.5 },
    { run: "cold", against: "SQLite", most: 2 },
  ],
  // A smaller table needs a commoner tag, to be found as many times.
  arguments: (variant, rows) => ({
    first: 100,
    skip: 0,
    word: `tag${Math.min(Math.ceil(rows * 0.019), 19_000) + variant}`,
  }),
  reshapeql: { ...EXPLODED, reshape: 'explode: "tags", where: "tags = :word"' },
  sqlite: ({ first, word }) => `${SQLITE_TAGS} WHERE tag = '${word}' ORDER BY posts.id LIMIT ${first}`,
  duckdb: ({ first, word }) => `FROM (${DUCKDB_TAGS}) WHERE tag = '${word}' LIMIT ${first}`,
  arquero: (posts, { first, word }) => unrolled(posts).filter(`d => d.tags === '${word}'`).objects({ limit: first }),
  drizzle: ({ first, word }) => ({
    query: `{ posts(where: { tags: { like: ${JSON.stringify(`%"${word}"%`)} } }, limit: ${first}) { id title tags } }`,
    finish: (posts) =>
      flattened(posts)
        .filter(({ tag }) => tag === word)
        .slice(0, first),
  }),
};

export const SORT_TAGS: Workload = {
  name: "sort-tags",
  title: "explode tags, order by tag, first 100",
  table: "posts",
  targets: [
    { run: "warm", against: "DuckDB", most: 1 },
    { run: "cold", against: "SQLite", most: 2 },
  ],
  arguments: pageOf(100),
  reshapeql: { ...EXPLODED, reshape: 'explode: "tags", orderBy: "tags"' },
  // reshapeql's sorts are stable, and `id` gives the peers that order.
  sqlite: ({ first }) => `${SQLITE_TAGS} ORDER BY tag, posts.id LIMIT ${first}`,
  duckdb: ({ first }) => `FROM (${DUCKDB_TAGS}) ORDER BY tag, id LIMIT ${first}`,
  arquero: (posts, { first }) => unrolled(posts).orderby("tags", "id").objects({ limit: first }),
};

export const POSTS_WORKLOADS = [FIRST_PAGE, DEEP_PAGE, TOTAL_COUNT, TOP_TAGS, TOP_TOPICS, FIND_TAG, SORT_TAGS];
