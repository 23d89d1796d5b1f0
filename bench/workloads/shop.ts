import { pageOf, type Workload } from "./workload.ts";

/** Groups by `key` and ranks by `measure`. Each SQL source has the columns that those two name. */
interface Ranking {
  readonly name: string;
  readonly title: string;
  readonly table: string;
  readonly key: string;
  readonly measure: string;
  /** reshapeql's steps before the grouping. */
  readonly steps?: string;
  readonly sqlite?: string;
  readonly duckdb?: string;
}

function ranking({ name, title, table, key, measure, steps = "", sqlite = table, duckdb = table }: Ranking): Workload {
  const sql = (source: string, first: number): string =>
    `SELECT ${key}, ${measure} AS n FROM ${source} GROUP BY ${key} ORDER BY n DESC, ${key} LIMIT ${first}`;
  const groupBy = `{ groupBy: { keys: "${key} AS ranked", aggregates: "${measure} AS n" } }`;
  return {
    name,
    title,
    table,
    targets: [],
    arguments: pageOf(20),
    reshapeql: { reshape: `steps: [${steps} ${groupBy}], orderBy: ["n DESC", "ranked"]`, select: "rows" },
    sqlite: ({ first }) => sql(sqlite, first),
    duckdb: ({ first }) => sql(duckdb, first),
  };
}

const JOINED = "orders JOIN customers AS buyer ON buyer.id = orders.customer";

export const SHOP_WORKLOADS: readonly Workload[] = [
  ranking({
    name: "structs",
    title: "explode an array of structs, sum by a field, top 20",
    table: "orders",
    key: "sku",
    measure: "sum(quantity)",
    steps: '{ explode: { column: "items" } } { spread: { column: "items" } }',
    sqlite: "(SELECT value ->> 'sku' AS sku, value ->> 'quantity' AS quantity FROM orders, json_each(items))",
    duckdb: "(SELECT unnest(items, recursive := true) FROM orders)",
  }),
  ranking({
    name: "maps",
    title: "explode a map, sum by key, top 20",
    table: "orders",
    key: "key",
    measure: "sum(value)",
    steps: '{ explode: { column: "fees" } }',
    sqlite: "orders, json_each(fees)",
    duckdb: "(SELECT unnest(map_keys(fees)) AS key, unnest(map_values(fees)) AS value FROM orders)",
  }),
  ranking({
    name: "unique-groups",
    title: "count each of mostly unique strings, top 20",
    table: "orders",
    key: "email",
    measure: "count(*)",
  }),
  {
    name: "unique-search",
    title: "search within mostly unique strings, totalCount",
    table: "orders",
    targets: [],
    arguments: (variant) => ({ first: 100, skip: 0, word: `%${123 + variant}@%` }),
    reshapeql: { reshape: 'where: "email LIKE :word"', select: "totalCount" },
    sqlite: ({ word }) => `SELECT count(*) FROM orders WHERE email LIKE '${word}'`,
    duckdb: ({ word }) => `SELECT count(*) FROM orders WHERE email LIKE '${word}'`,
  },
  ranking({
    name: "join",
    title: "join a table a twentieth the size, sum by its column, top 20",
    table: "orders",
    key: "buyer.country",
    measure: "sum(total)",
    steps: '{ join: { table: "customers", column: "customer", on: "id", as: "buyer" } }',
    sqlite: JOINED,
    duckdb: JOINED,
  }),
  ranking({
    name: "wide",
    title: "2 of 40 columns, sum one by the other, top 20",
    table: "wide",
    key: "c8",
    measure: "sum(c31)",
  }),
];
