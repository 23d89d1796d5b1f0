import fc from "fast-check";

// Random tables, and random pipelines that are valid on them.

const word = fc.constantFrom("a", "b", "B", "", "é", "😀", "～", "a long word indeed");
const small = fc.integer({ min: -2, max: 3 });
const orNull = (arbitrary) => fc.option(arbitrary, { nil: null, freq: 5 });
const listOf = (element) => orNull(fc.array(orNull(element), { maxLength: 4 }));

const row = fc.record({
  n: orNull(small),
  s: orNull(word),
  csv: orNull(fc.array(word, { maxLength: 3 }).map((parts) => parts.join(","))),
  tags: listOf(word),
  nums: listOf(small),
  attrs: orNull(fc.dictionary(fc.constantFrom("x", "y", "10", "2"), orNull(small))),
  items: listOf(fc.record({ sku: orNull(word), qty: orNull(small) })),
});

export const TYPES = {
  n: "INT",
  s: "STRING",
  csv: "STRING",
  tags: "ARRAY<STRING>",
  nums: "ARRAY<INT>",
  attrs: "MAP<STRING,INT>",
  items: "ARRAY<STRUCT<sku:STRING,qty:INT>>",
};

const COLUMNS = "n INTEGER, s TEXT, csv TEXT, tags TEXT, nums TEXT, attrs TEXT, items TEXT";
const literal = (value) =>
  value === null
    ? "NULL"
    : typeof value === "number"
      ? value
      : `'${typeof value === "string" ? value : JSON.stringify(value)}'`;
export const insertSql = (id: number, values: object) =>
  `INSERT INTO t VALUES (${id}, ${Object.keys(TYPES).map((name) => literal(values[name] ?? null))});`;

const LAYOUTS = [
  `CREATE TABLE t (id INTEGER PRIMARY KEY, ${COLUMNS});`,
  `CREATE TABLE t (id INTEGER PRIMARY KEY, ${COLUMNS}); CREATE INDEX by_n ON t (n); CREATE INDEX by_s ON t (s);`,
  `CREATE TABLE t (id INTEGER, ${COLUMNS}, PRIMARY KEY (id)) WITHOUT ROWID; CREATE INDEX by_n_s ON t (n, s);`,
];

/** Ids are even, so that a test can insert between any two rows. */
export const table = fc
  .record({
    layout: fc.constantFrom(...LAYOUTS),
    rows: fc.array(row, { maxLength: 14, size: "max" }),
    step: fc.constantFrom(2, 2, 14),
  })
  .map(({ layout, rows, step }) => ({
    ids: rows.map((_, i) => (i - 3) * step),
    sql: `BEGIN; ${layout} ${rows.map((values, i) => insertSql((i - 3) * step, values)).join(" ")} COMMIT;`,
  }));

const START = {
  id: "int",
  n: "int",
  s: "string",
  csv: "string",
  tags: "string[]",
  nums: "int[]",
  attrs: "map",
  items: "item[]",
};

/** Each takes a column and gives a step and the columns after it, or nothing if it does not suit the column. */
const ROW_WISE = [
  (name, type, columns, fresh, pick) =>
    type.endsWith("[]") && [
      { explode: { column: name, outer: pick(true, false), position: `${fresh}p` } },
      { ...columns, [name]: type.slice(0, -2), [`${fresh}p`]: "int" },
    ],
  (name, type, columns, fresh, pick) =>
    type === "map" && [
      { explode: { column: name, outer: pick(true, false), as: [`${fresh}k`, fresh] } },
      { ...columns, [`${fresh}k`]: "string", [fresh]: "int" },
    ],
  (name, type, columns, fresh, pick) =>
    type === "string" && [
      { split: { column: name, as: fresh, trim: pick(true, false), ...pick({ separator: "," }, { pattern: "[, ]" }) } },
      { ...columns, [fresh]: "string[]" },
    ],
  (name, type, columns, _, pick) => {
    const tests = {
      int: [
        `${name} > 0`,
        `${name} = 1`,
        `${name} IN (0, 2, NULL)`,
        `${name} IS NULL`,
        `1 >= ${name} AND id != 4`,
        `${name} < 2 OR id > 6`,
        `${name} % 2 = 0`,
      ],
      string: [`${name} = 'a'`, `${name} >= 'b'`, `${name} LIKE '%a%'`, `${name} != ''`],
      "string[]": [
        `array_contains(${name}, 'a')`,
        `NOT array_contains(${name}, 'b')`,
        `size(filter(${name}, x -> x != 'a')) > 1`,
      ],
      item: [`${name}.qty > 0`, `${name}.sku = 'a'`],
    }[type];
    return tests && "id" in columns && [{ where: pick(...tests) }, columns];
  },
  (name, type, columns, _, pick) =>
    type !== "map" &&
    type !== "row" && [
      {
        orderBy: [
          `${name} ${pick("ASC", "DESC")} ${pick("", "NULLS FIRST", "NULLS LAST")}`,
          ...pick([], [], "id" in columns ? ["id % 3"] : []),
        ],
      },
      columns,
    ],
  (name, type, columns, fresh) =>
    type === "int" && [{ withColumn: { name: fresh, expr: `${name} * 2` } }, { ...columns, [fresh]: "int" }],
];

const ACROSS_ROWS = [
  (_name, _type, columns, _, pick) => [{ limit: pick(0, 1, 5, 11) }, columns],
  (name, type) => type !== "row" && type !== "map" && [[{ select: [name] }, { distinct: true }], { [name]: type }],
  (name, type, columns, fresh, pick) => {
    const other = pick(...Object.keys(columns));
    const aggregates = [`count(*) AS ${fresh}`, `first(${other}) AS ${fresh}f`];
    return (
      type !== "row" && [
        { groupBy: { keys: [name], aggregates } },
        { [name]: type, [fresh]: "int", [`${fresh}f`]: columns[other] },
      ]
    );
  },
  (name, type, columns, fresh, pick) =>
    (type === "int" || type === "string") && [
      {
        join: {
          table: "t",
          column: name,
          on: type === "int" ? pick("n", "id") : "s",
          as: fresh,
          outer: pick(true, false),
        },
      },
      { ...columns, [fresh]: "row" },
    ],
];

const pipelineOf = (makers) =>
  fc.array(fc.array(fc.nat(), { minLength: 6, maxLength: 6 }), { maxLength: 5, size: "max" }).map((draws) => {
    let columns = START;
    return draws.flatMap((numbers, i) => {
      let used = 0;
      const pick = (...choices) => choices[numbers[used++ % numbers.length] % choices.length];
      const maker = pick(...makers);
      const options = Object.entries(columns)
        .map(([name, type]) => maker(name, type, columns, `c${i}`, pick))
        .filter(Boolean);
      if (options.length === 0) return [];
      const [steps, next] = pick(...options);
      columns = next;
      return steps;
    });
  });

/** Pipelines in which each output row depends on one stored row alone. */
export const rowWisePipeline = pipelineOf(ROW_WISE);
export const pipeline = pipelineOf([...ROW_WISE, ...ACROSS_ROWS]);
