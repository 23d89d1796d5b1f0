import { type DataType, type Field, isOrderable, sameType, typeName } from "../../src/types/data-type.ts";
import { Draw, type StepPair } from "./draw.ts";
import type { Random } from "./random.ts";
import { stringSql } from "./table.ts";

type Maker = (draw: Draw) => StepPair | undefined;

const isString = ({ kind }: DataType): boolean => kind === "string";

const split: Maker = (draw) =>
  draw.onColumn(draw.column(isString), (name) => {
    const [pattern, limit, trim] = [draw.random.pick([",", "", " +", "[a.]"]), draw.maybe(2), draw.maybe(true)];
    const parts = `split(${name}, '${pattern}', ${limit ?? -1})`;
    const input = pattern === "," ? { separator: pattern } : { pattern };
    return ["split", { ...input, limit, trim }, trim ? `transform(${parts}, x -> trim(x))` : parts];
  });

const substring: Maker = (draw) =>
  draw.onColumn(draw.column(isString), (name) => {
    const [start, length] = [draw.random.below(7) - 3, draw.maybe(draw.random.below(4))];
    return ["substring", { start, length }, `substring(${name}, ${start}, ${length ?? 1000})`];
  });

const search: Maker = (draw) =>
  draw.onColumn(
    draw.column((type) => typeName(type) === "array<string>"),
    (name) => {
      const [value, contains] = [draw.random.pick(["a", "", "😀"]), draw.random.chance(0.5)];
      return [
        contains ? "arrayContains" : "arrayPosition",
        { value },
        `array_${contains ? "contains" : "position"}(${name}, '${value}')`,
      ];
    },
  );

const repeat: Maker = (draw) =>
  draw.onColumn(draw.column(), (name) => {
    const count = draw.random.below(4) - 1;
    return ["arrayRepeat", { count }, `array_repeat(${name}, ${count})`];
  });

const explode: Maker = (draw) => {
  const source = draw.column(({ kind }) => kind === "array" || kind === "map");
  if (!source) return undefined;
  const defaults = source.type.kind === "map" ? ["key", "value"] : [source.name];
  const fresh = defaults.map(() => draw.freshName());
  const as = defaults[0] === "key" && draw.names.some((name) => defaults.includes(name)) ? fresh : draw.maybe(fresh);
  const [position, outer] = [draw.maybe(draw.freshName()), draw.maybe(true)];
  const items = [...(position ? [`_p AS ${position}`] : []), ...(as ?? defaults).map((name, i) => `_v${i} AS ${name}`)];
  const view = `LATERAL VIEW ${outer ? "OUTER" : ""} posexplode(${source.name}) AS _p, ${defaults.map((_, i) => `_v${i}`)}`;
  return {
    step: { explode: { column: source.name, as, position, outer } },
    sql: `SELECT ${draw.placed(source.name, items, as !== undefined)}, array_append(_o, _p) AS _o FROM p ${view}`,
  };
};

const spread: Maker = (draw) => {
  const source = draw.column(({ kind }) => kind === "array" || kind === "struct");
  if (!source) return undefined;
  const fields = source.type.kind === "struct" ? source.type.fields.map(({ name }) => name) : undefined;
  if (fields?.some((name) => draw.names.includes(name))) return undefined;
  const into = fields ? undefined : draw.random.several(1, 3, () => draw.freshName());
  const items = into?.map((name, i) => `get(${source.name}, ${i}) AS ${name}`) ?? [`${source.name}.*`];
  return {
    step: { spread: { column: source.name, into } },
    sql: `SELECT ${draw.placed(source.name, items, false)}, _o FROM p`,
  };
};

const withColumn: Maker = (draw) => {
  const old = draw.maybe(draw.random.pick(draw.names));
  const [name, expr] = [old ?? draw.freshName(), draw.expression()];
  return {
    step: { withColumn: { name, expr } },
    sql: `SELECT ${draw.placed(name, [`${expr} AS ${name}`], !old)}, _o FROM p`,
  };
};

const project: Maker = (draw) => {
  const items = [...draw.names.filter(() => draw.random.chance(0.3)), `${draw.expression()} AS ${draw.freshName()}`];
  return { step: { select: items }, sql: `SELECT ${items}, _o FROM p` };
};

const drop: Maker = (draw) => {
  const names = draw.names.slice(1).filter(() => draw.random.chance(0.5));
  return names.length === 0 ? undefined : { step: { drop: names }, sql: `SELECT * EXCEPT (${names}) FROM p` };
};

const rename: Maker = (draw) => {
  const [column, as] = [draw.random.pick(draw.names), draw.freshName()];
  return {
    step: { rename: { column, as } },
    sql: `SELECT ${draw.placed(column, [`${column} AS ${as}`], false)}, _o FROM p`,
  };
};

const where: Maker = (draw) => {
  const condition = draw.expression(["boolean"]);
  return { step: { where: condition }, sql: `SELECT * FROM p WHERE ${condition}` };
};

const orderBy: Maker = (draw) => {
  const keys = draw.random.several(
    1,
    2,
    () => `${draw.key()} ${draw.random.pick(["", "DESC", "ASC NULLS LAST", "DESC NULLS FIRST"])}`,
  );
  return {
    step: { orderBy: keys },
    sql: `SELECT ${draw.names}, array(row_number() OVER (ORDER BY ${keys}, _o)) AS _o FROM p`,
  };
};

const limit: Maker = ({ random }) => {
  const count = random.below(12);
  return { step: { limit: count }, sql: `SELECT * FROM p ORDER BY _o LIMIT ${count}` };
};

const distinct: Maker = ({ names, fields }) =>
  fields.every(({ type }) => isOrderable(type))
    ? { step: { distinct: true }, sql: `SELECT ${names}, min(_o) AS _o FROM p GROUP BY ${names}` }
    : undefined;

function groupedSql(keys: readonly string[], aggregates: readonly string[]): string {
  const grouping = keys.length > 0 ? `GROUP BY ${keys.map((_, i) => i + 1)}` : "";
  return `SELECT ${[...keys, ...aggregates]}, min(_o) AS _o FROM (SELECT * FROM p ORDER BY _o) ${grouping}`;
}

const groupBy: Maker = (draw) => {
  const keys = draw.random.several(0, 2, () => `${draw.key()} AS ${draw.freshName()}`);
  const all = draw.random.several(1, 3, () => `${draw.aggregate()} AS ${draw.freshName()}`);
  // Spark plans DISTINCT as two groupings, which loses the order of rows for the other aggregates.
  const aggregates = all.find((text) => text.startsWith("count(DISTINCT")) ? all.slice(-1) : all;
  return { step: { groupBy: { keys, aggregates } }, sql: groupedSql(keys, aggregates) };
};

const pivot: Maker = (draw) => {
  const [column, key] = [draw.column(isString), draw.column(isOrderable)];
  if (!column || !key || column === key || ["a", "b", "ab"].includes(key.name)) return undefined;
  const [values, measured] = [["a", "b", "ab"], draw.key()];
  const name = draw.random.pick(["count", "max", "min"]);
  const cells = `(SELECT ${key.name}, ${column.name}, ${measured} AS _m FROM p)
    PIVOT (${name}(_m) FOR ${column.name} IN (${values.map(stringSql)}))`;
  const order = `(SELECT ${key.name} AS _k, min(_o) AS _o FROM p GROUP BY 1)`;
  return {
    step: { pivot: { keys: [key.name], column: column.name, values, aggregate: `${name}(${measured})` } },
    sql: `SELECT * EXCEPT (_k) FROM (SELECT * FROM ${cells}) JOIN ${order} ON ${key.name} <=> _k`,
  };
};

const unpivot: Maker = (draw) => {
  const first = draw.column() as Field;
  const columns = draw.fields.filter(({ type }) => sameType(type, first.type)).map(({ name }) => name);
  const [key, value] = [draw.freshName(), draw.freshName()];
  return {
    step: { unpivot: { columns, as: [key, value] } },
    sql: `SELECT * EXCEPT (_o), array_append(_o, int(array_position(array(${columns.map(stringSql)}), ${key}))) AS _o
      FROM p UNPIVOT INCLUDE NULLS (${value} FOR ${key} IN (${columns}))`,
  };
};

const JOIN_KEYS: Readonly<Record<string, string[]>> = {
  int: ["id", "n", "big"],
  bigint: ["big", "n"],
  double: ["d"],
  string: ["s"],
  date: ["day"],
};

const join: Maker = (draw) => {
  const source = draw.column((type) => type.kind in JOIN_KEYS);
  if (!source) return undefined;
  const [on, as, outer] = [draw.random.pick(JOIN_KEYS[source.type.kind]), draw.freshName(), draw.maybe(true)];
  return {
    step: { join: { table: "t", column: source.name, on, as, outer } },
    sql: `SELECT ${draw.names}, _r AS ${as}, array_append(_o, _r.id) AS _o
      FROM p ${outer ? "LEFT" : ""} JOIN (SELECT struct(*) AS _r FROM t) ON ${source.name} = _r.${on}`,
  };
};

const MAKERS = [
  ...[split, substring, search, repeat, spread, withColumn, project, project, drop, rename, limit, distinct, distinct],
  ...[
    explode,
    explode,
    explode,
    explode,
    where,
    where,
    where,
    orderBy,
    orderBy,
    groupBy,
    groupBy,
    pivot,
    unpivot,
    join,
  ],
];

export function randomStep(random: Random, fields: readonly Field[]): StepPair {
  return random.pick(MAKERS)(new Draw(random, fields)) ?? randomStep(random, fields);
}
