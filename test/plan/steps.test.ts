import { describe, expect, test } from "vitest";
import { apiOver } from "../support/database.ts";

const SQL = `CREATE TABLE t (id INTEGER PRIMARY KEY, csv TEXT, tags TEXT, attrs TEXT, who TEXT, n INTEGER);
  INSERT INTO t VALUES
    (1, 'a, b,c', '["x","y"]', '{"10":1,"2":2}', '{"name":"Ada","age":36}', 2),
    (2, '', '[]', '{}', '{"name":"Bo","age":null}', 1),
    (3, NULL, NULL, NULL, NULL, 2);`;
const config = { tables: { t: { types: { attrs: "MAP<STRING,INT>", who: "STRUCT<name:STRING,age:INT>" } } } };

/** The result as `name | name`, then a line of JSON values for each row. */
async function shaped(columns: string, steps: string, args = "") {
  const api = await apiOver(SQL, { config });
  const select = `{select: ${JSON.stringify(columns.split(" "))}}`;
  const page = await api.get(`{ t(${args} steps: [${select}, ${steps}]) { columns { name } rows } }`);
  const names = page.columns.map(({ name }) => name);
  return [names.join(" "), ...page.rows.map((row) => names.map((name) => JSON.stringify(row[name])).join(" "))];
}

describe("a step", () => {
  test.each([
    ["csv", '{split: {column: "csv", separator: ",", trim: true}}', ["csv", '["a","b","c"]', '[""]', "null"]],
    [
      "csv",
      '{split: {column: "CSV", pattern: ", *", limit: 2, as: "p"}}',
      ["csv p", '"a, b,c" ["a","b,c"]', '"" [""]', "null null"],
    ],
    ["csv", '{split: {column: "csv", separator: ", "}}', ["csv", '["a","b,c"]', '[""]', "null"]],
    ["tags id", '{explode: {column: "tags", position: "i"}}', ["i tags id", '0 "x" 1', '1 "y" 1']],
    [
      "tags id",
      '{explode: {column: "tags", position: "i", outer: true}}',
      ["i tags id", '0 "x" 1', '1 "y" 1', "null null 2", "null null 3"],
    ],
    ["attrs id", '{explode: {column: "attrs"}}', ["key value id", '"10" 1 1', '"2" 2 1']],
    ["tags", '{explode: {column: "tags", as: "tag"}}', ["tags tag", '["x","y"] "x"', '["x","y"] "y"']],
    ["csv", '{substring: {column: "csv", start: -3, length: 2}}', ["csv", '"b,"', '""', "null"]],
    ["tags", '{arrayContains: {column: "tags", value: "y"}}', ["tags", "true", "false", "null"]],
    ["tags", '{arrayPosition: {column: "tags", value: "y"}}', ["tags", "2", "0", "null"]],
    ["n", '{arrayRepeat: {column: "n", count: 2}}', ["n", "[2,2]", "[1,1]", "[2,2]"]],
    [
      "tags id",
      '{spread: {column: "tags", into: ["a", "b", "c"]}}',
      ["a b c id", '"x" "y" null 1', "null null null 2", "null null null 3"],
    ],
    ["who", '{spread: {column: "who"}}', ["name age", '"Ada" 36', '"Bo" null', "null null"]],
    ["n id", '{withColumn: {name: "N", expr: "n * id"}}', ["N id", "2 1", "2 2", "6 3"]],
    ["tags", '{withColumn: {name: "tag", expr: "explode(tags)"}}, {drop: "tags"}', ["tag", '"x"', '"y"']],
    ["id tags", '{select: ["posexplode(tags)", "id + 1"]}', ["pos col (id + 1)", '0 "x" 2', '1 "y" 2']],
    ["n", '{select: ["count(*)", "sum(n) + 1 AS s"]}', ["count(1) s", "3 6"]],
    ["n id", '{rename: {column: "n", as: "m"}}, {where: "m = 2"}', ["m id", "2 1", "2 3"]],
    ["n id", '{orderBy: "n DESC"}, {limit: 2}', ["n id", "2 1", "2 3"]],
    ["csv", '{orderBy: "csv"}', ["csv", "null", '""', '"a, b,c"']],
    ["csv", '{orderBy: "csv DESC"}', ["csv", '"a, b,c"', '""', "null"]],
    ["n", '{select: ["n + 1 AS a", "a * 2 AS b", "*", "b + a AS n2"]}, {limit: 1}', ["a b n n2", "3 6 2 9"]],
    ["n", '{select: ["n * 5 AS n", "n AS old"]}, {limit: 1}', ["n old", "10 2"]],
    ["n", '{select: ["sum(n) AS s", "s / count(*) * 3 AS m"]}', ["s m", "5 5"]],
    ["n csv", '{pivot: {column: "n", values: [2, 9], aggregate: "last(csv)"}}', ["2 9", '"a, b,c" null']],
    [
      "n id",
      '{withColumn: {name: "n", expr: "nullif(n, 1)"}}, {pivot: {column: "n", values: [null, 1], aggregate: "max(id)"}}',
      ["null 1", "2 null"],
    ],
    ["n id", '{pivot: {column: "n", values: [1, 9], aggregate: "collect_list(id)"}}', ["1 9", "[2] []"]],
    ["n id", '{limit: 1}, {orderBy: "id"}, {where: "n = 1"}', ["n id"]],
    ["n", "{distinct: true}", ["n", "2", "1"]],
    ["n id", '{orderBy: ["1", "2 DESC"]}', ["n id", "1 2", "2 3", "2 1"]],
    [
      "tags",
      '{select: ["posexplode(tags) AS (p, x)", "concat(x, p) AS y"]}, {drop: "p"}',
      ["x y", '"x" "x0"', '"y" "y1"'],
    ],
    [
      "n id",
      '{groupBy: {keys: "n AS k", aggregates: ["sum(id) AS s", "s * 10 + k AS t"]}}',
      ["k s t", "2 4 42", "1 2 21"],
    ],
    ["n id", '{groupBy: {keys: "n", aggregates: "explode(collect_list(id)) AS x"}}', ["n x", "2 1", "2 3", "1 2"]],
    ["n", '{groupBy: {keys: "1 AS k", aggregates: "round(avg(n), 1) AS m"}}', ["k m", "1 1.7"]],
    ["n id", '{limit: 1}, {unpivot: {columns: ["N"]}}', ["id key value", '1 "N" 2']],
    [
      "n id",
      '{groupBy: {keys: "n * 10 AS k", aggregates: ["collect_list(id) AS ids", "n * 10 + max(id) AS m"]}}',
      ["k ids m", "20 [1,3] 23", "10 [2] 12"],
    ],
    ["n", '{where: "false"}, {groupBy: {aggregates: ["count(*) AS c", "max(n) AS m"]}}', ["c m", "0 null"]],
    [
      "n id",
      '{pivot: {keys: "id > 1 AS late", column: "n", values: [2, 1], aggregate: "count(*)"}}',
      ["late 2 1", "false 1 null", "true 1 1"],
    ],
    [
      "id n csv",
      '{limit: 1}, {unpivot: {columns: ["n", "id"]}}',
      ["csv key value", '"a, b,c" "n" 2', '"a, b,c" "id" 1'],
    ],
    [
      "id",
      '{join: {table: "t", column: "id", on: "n", as: "o"}}, {select: ["id", "o.id AS other"]}',
      ["id other", "1 2", "2 1", "2 3"],
    ],
    [
      "id",
      '{join: {table: "t", column: "id", on: "n", as: "o", outer: true}}, {where: "o IS NULL"}',
      ["id o", "3 null"],
    ],
    ["csv", '{join: {table: "t", column: "csv", on: "csv"}}, {select: "csv.id"}', ["id", "1", "2"]],
  ])("on %s: %s", async (columns, steps, expected) => {
    expect(await shaped(columns, steps)).toEqual(expected);
  });

  test("takes params as values, never as text", async () => {
    expect(
      await shaped("id", "{where: \":text = 'x' OR id = :id\"}", 'params: {text: "\' OR true --", id: 2}'),
    ).toEqual(["id", "2"]);
  });
});

describe("where and orderBy", () => {
  const grouped = '{groupBy: {keys: "n * 10 AS k", aggregates: "count(*) AS c"}}';
  test.each([
    ['{where: "count(*) > 1"}', ["k c", "20 2"]],
    ['{where: "sum(id) = 2 AND c = 1"}', ["k c", "10 1"]],
    ['{where: "c > 0"}, {orderBy: "max(id)"}', ["k c", "10 1", "20 2"]],
    ['{orderBy: "n * 10"}', ["k c", "10 1", "20 2"]],
    ['{drop: "c"}, {orderBy: "c"}', ["k", "10", "20"]],
  ])("read the groups of a groupBy: %s", async (steps, expected) => {
    expect(await shaped("n id", `${grouped}, ${steps}`)).toEqual(expected);
  });

  test.each([
    ["id", '{orderBy: "n"}', ["id", "2", "1", "3"]],
    ["id", '{limit: 2}, {where: "who.age IS NULL"}', ["id", "2"]],
    ["id n", '{rename: {column: "n", as: "m"}}, {where: "n = 1"}', ["id m", "2 1"]],
    ["tags", '{select: "explode(tags) AS tag"}, {where: "tag = tags[1]"}', ["tag", '"y"']],
    ["id", '{select: ["id", "-id AS n"]}, {drop: "n"}, {orderBy: "n"}', ["id", "3", "2", "1"]],
  ])("read a column that was left out: on %s, %s", async (columns, steps, expected) => {
    expect(await shaped(columns, steps)).toEqual(expected);
  });

  test("read nothing that a view or the config keeps back", async () => {
    const views = { ids: { table: "t", steps: [{ select: ["id"] }] } };
    const api = await apiOver(SQL, { config: { views, tables: { t: { hideColumns: ["csv"] } } } });
    expect(await api.fault('{ ids(orderBy: "n") { rows } }')).toContain('Unknown column "n"');
    expect(await api.fault('{ t(steps: [{select: "id"}], orderBy: "csv") { rows } }')).toContain(
      'Unknown column "csv"',
    );
  });
});

describe("a part of a column", () => {
  const nested = '{limit: 1}, {select: ["struct(csv, tags, attrs, who, n) AS s", "id"]}';
  test.each([
    ['{explode: {column: "s.tags", position: "i"}}', ["id i tags", '1 0 "x"', '1 1 "y"']],
    ['{explode: {column: "S.attrs", as: ["k", "v"]}}', ["id k v", '1 "10" 1', '1 "2" 2']],
    ['{split: {column: "s.csv", separator: ", "}}, {explode: {column: "csv"}}', ["id csv", '1 "a"', '1 "b,c"']],
    ['{substring: {column: "s.who.name", start: 2, as: "rest"}}', ["id rest", '1 "da"']],
    ['{arrayPosition: {column: "s.tags", value: "y"}}', ["id tags", "1 2"]],
    ['{arrayRepeat: {column: "s.attrs.10", count: 2}}', ["id 10", "1 [1,1]"]],
    ['{spread: {column: "s.who"}}', ["id name age", '1 "Ada" 36']],
    ['{join: {table: "t", column: "s.n", on: "id"}}, {select: ["s", "n.who.name"]}', ["name", '"Bo"']],
    ['{pivot: {keys: "id AS s", column: "s.n", values: [2], aggregate: "sum(id)"}}', ["2", "1"]],
  ])("stays, and the result comes last: %s", async (steps, expected) => {
    const columns = "csv tags attrs who n id";
    expect(await shaped(columns, `${nested}, ${steps}, {drop: "s"}`)).toEqual(expected);
  });

  test("gives way to a column that has the dotted name", async () => {
    const steps = '{rename: {column: "tags", as: "who.name"}}, {explode: {column: "who.name"}}, {drop: "who"}';
    expect(await shaped("tags who id", steps)).toEqual(["who.name id", '"x" 1', '"y" 1']);
  });
});

describe("arguments", () => {
  test("apply in the fixed order, whatever order they are written in", async () => {
    const api = await apiOver(SQL, { config });
    const args =
      'orderBy: "csv DESC", where: "csv != \'b\'", substring: {column: "csv", start: -1}, explode: "csv", split: {column: "csv", separator: ","}, filter: {id: {eq: 1}}';
    expect(await api.get(`{ t(${args}) { nodes { csv } } }`)).toEqual({ nodes: [{ csv: "c" }, { csv: "a" }] });
  });

  test("two exploded columns give every pairing, each with its own position", async () => {
    const api = await apiOver(SQL, { config });
    const { rows } = await api.get(
      '{ t(posexplode: ["tags", "attrs"], steps: [{select: "concat(tags_pos, tags, attrs_pos, key) AS s"}]) { rows } }',
    );
    expect(rows.map(({ s }) => s)).toEqual(["0x010", "0x12", "1y010", "1y12"]);
  });

  test("a variant explodes one level, and keeps what is nested whole", async () => {
    const api = await apiOver(
      `CREATE TABLE t (v JSON); INSERT INTO t VALUES ('{"a4":"b4","a5":{"key5":"value5"}}'), ('[1,[2]]'), ('7'), (NULL);`,
    );
    expect((await api.get('{ t(explode: "v") { rows } }')).rows).toEqual([
      { key: "a4", value: "b4" },
      { key: "a5", value: { key5: "value5" } },
      { key: null, value: 1 },
      { key: null, value: [2] },
      { key: null, value: 7 },
    ]);
  });

  test("habits from other SQL get warnings", async () => {
    const api = await apiOver(SQL, { config });
    const warningsOf = async (where) =>
      (await api.get("query ($where: String) { t(where: $where) { warnings } }", { where })).warnings;
    expect(await warningsOf(`"csv" = 'a' OR n != null`)).toEqual([
      '"csv" in double quotes is a string. For the column, write csv.',
      "A comparison with NULL is never true. Write IS NULL or IS NOT NULL.",
    ]);
    expect(await warningsOf(`csv = "a" OR csv = '"csv" = null' OR n <=> null`)).toEqual([]);
  });

  test("a bare pipe as a pattern gets a warning", async () => {
    const api = await apiOver(SQL, { config });
    expect((await api.get('{ t(split: {column: "csv", pattern: "|"}) { warnings } }')).warnings).toEqual([
      'The pattern "|" is a regular expression, where | has a special meaning. To split on that text, write separator: "|".',
    ]);
    expect((await api.get('{ t(split: {column: "csv", separator: "|"}) { warnings } }')).warnings).toEqual([]);
  });
});

test.each([
  ['explode: "tgas"', 'explode: Unknown column "tgas". Did you mean "tags"?'],
  [
    'explode: ["tags", "zzz"]',
    'explode[1]: Unknown column "zzz". The columns are "id", "csv", "tags", "attrs", "who", "n".',
  ],
  ['explode: "csv"', 'explode: The column "csv" is string, and only an array or a map explodes. Split it first'],
  ['split: {column: "tags", separator: ","}', 'split: The column "tags" is array<string>, not a string.'],
  ['split: {column: "csv"}', "split: Give either `pattern`"],
  ['split: {column: "csv", pattern: ",", separator: ","}', "split: Give either `pattern`"],
  ['split: {column: "csv", pattern: "("}', "split: "],
  ['split: {column: "csv", separator: ",", as: "ID"}', 'split: There would be two columns named "ID".'],
  [
    'steps: [{limit: 1}, {explode: {column: "attrs", as: "k"}}]',
    "steps[1].explode: Exploding map<string,int> takes two names",
  ],
  [
    'steps: [{rename: {column: "n", as: "key"}}, {explode: {column: "attrs"}}]',
    'steps[1].explode: There would be two columns named "key". Name the new columns: steps: [{explode: {column: "attrs", as: ["k","v"]}}].',
  ],
  ['steps: [{spread: {column: "tags"}}]', 'steps[0].spread: The column "tags" is an array, so name its elements'],
  [
    'steps: [{select: ["id", "id"]}]',
    'steps[0].select: There would be two columns named "id". Name one of them with AS.',
  ],
  [
    'steps: [{select: ["id", "count(*)"]}]',
    'steps[0].select: The column "id" is neither a key nor inside an aggregate.',
  ],
  ['steps: [{select: "id"}, {drop: "id"}]', "steps[1].drop: Keep at least one column."],
  ["steps: [{limit: -1}]", "steps[0].limit: The limit must be 0 or more, not -1."],
  ["steps: [{groupBy: {}}]", "steps[0].groupBy: Give `keys`, `aggregates` or both."],
  [
    'orderBy: "n DESC, id"',
    'orderBy: Expected the end, but found ",". A string holds one expression. Give several as a list: ["a", "b"].',
  ],
  [
    'steps: [{pivot: {column: "n", values: [1], aggregate: "1"}}]',
    "steps[0].pivot: `aggregate` needs an aggregate function",
  ],
  [
    'steps: [{unpivot: {columns: ["n", "csv"]}}]',
    'steps[0].unpivot: The column "csv" is string and those before it are bigint.',
  ],
  ['steps: [{join: {table: "u", column: "id", on: "id"}}]', 'steps[0].join: Unknown table "u".'],
  [
    'steps: [{join: {table: "t", column: "tags", on: "csv"}}]',
    'steps[0].join: The column "tags" is array<string>, which cannot be matched with "csv", string. Explode it first.',
  ],
  [
    "steps: [{distinct: true}]",
    'steps[0].distinct: As in Spark, rows that hold a map cannot be compared, and "attrs" does.',
  ],
  ['steps: [{select: ["n AS m", "sum(m)"]}]', "steps[0].select: "],
  ['orderBy: "7"', "orderBy: A number here is a column's position, from 1 to 6."],
  ['steps: [{groupBy: {keys: "n"}}], where: "id > 1"', 'where: The column "id" is neither a key nor inside'],
  ['steps: [{select: "n"}, {distinct: true}], orderBy: "id"', 'orderBy: Unknown column "id".'],
  ['steps: [{select: "id"}, {select: "n"}]', 'steps[1].select: Unknown column "n".'],
  ['steps: [{drop: "who.name"}]', 'steps[0].drop: "who.name" is a part of a column. Make it a column first'],
  ['explode: "who.nmae"', 'explode: Unknown field "nmae". Did you mean "name"?'],
  [
    'steps: [{rename: {column: "n", as: "name"}}, {substring: {column: "who.name", start: 1}}]',
    'steps[1].substring: There would be two columns named "name". Give the result another name with `as`.',
  ],
  ["params: [1]", "params: Give an object"],
  ["filter: {n: {eq: null}}", "filter.n.eq: Nothing compares with null. Use isNull: true"],
])("%s is refused", async (args, message) => {
  const api = await apiOver(SQL, { config });
  const expected = `BAD_TRANSFORM ${message}`;
  expect((await api.fault(`{ t(${args}) { rows } }`)).slice(0, expected.length)).toBe(expected);
});

test.each([
  ["n: {eq: 2}", [1, 3]],
  ["n: {ne: 2}", [2]],
  ["id: {gt: 1, lte: 2}", [2]],
  ["id: {gte: 2, lt: 3}", [2]],
  ["id: {in: [3, 1]}", [1, 3]],
  ["id: {in: []}", []],
  ['csv: {notIn: [""]}', [1]],
  ['csv: {like: "a%c"}', [1]],
  ['csv: {like: "A%"}', []],
  ['csv: {ilike: "A%"}', [1]],
  ['csv: {contains: "%"}', []],
  ['csv: {startsWith: "a", endsWith: "c", contains: " b"}', [1]],
  ["who: {isNull: true}", [3]],
  ["tags: {isNull: false}", [1, 2]],
  ['tags: {contains: "x"}', [1]],
  ['tags: {containsAny: ["z", "y"]}', [1]],
  ['tags: {containsAll: ["z", "y"]}', []],
  ['tags: {containsAll: ["x", "y"]}', [1]],
  ['attrs: {hasKey: "2"}', [1]],
  ["or: [{id: {eq: 1}}, {n: {eq: 1}}], not: {id: {eq: 2}}", [1]],
  ["and: [{n: {eq: 2}}, {id: {gt: 1}}]", [3]],
  ["", [1, 2, 3]],
])("the filter {%s}", async (filter, ids) => {
  const api = await apiOver(SQL, { config });
  expect((await api.get(`{ t(filter: {${filter}}) { nodes { id } } }`)).nodes.map(({ id }) => id)).toEqual(ids);
});

test.each(['{groupBy: {keys: "n"}}', '{select: "n"}, {distinct: true}'])(
  "a where on a stored column that %s has dropped is told when it applies",
  async (steps) => {
    const api = await apiOver(SQL);
    const fault = (where) => api.fault(`{ t(where: "${where}", steps: [${steps}]) { rows } }`);
    expect(await fault("CSV = 'x'")).toMatch(/^[^\n]*`where` applies after the steps/);
    expect(await fault("other = 'x'")).not.toContain("applies after");
  },
);
