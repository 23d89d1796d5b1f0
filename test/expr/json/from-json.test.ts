import { expect, it } from "vitest";
import { answer } from "../answer.ts";

const field = (name: string, type: unknown) => ({ name, type, nullable: true, metadata: {} });

it("takes a schema in Spark's JSON form", () => {
  const list = { type: "array", elementType: "long", containsNull: true };
  const map = { type: "map", keyType: "string", valueType: "integer", valueContainsNull: true };
  const read = (schema: object) => answer(`from_json('{"a":[1],"b":{"k":2}}', '${JSON.stringify(schema)}')`);
  expect(read({ type: "struct", fields: [field("a", list), field("b", map)] })).toBe(
    "struct<a:array<bigint>,b:map<string,int>>: {[1], {k -> 2}}",
  );
  expect(read({ type: "struct" })).toBe("BAD_TRANSFORM");
  expect(read({ type: "array" })).toBe("BAD_TRANSFORM");
});

// The answers of Spark 4.3, over the row in answer.ts.
it.each([
  [
    'from_json(\'{"a":1.50,"b":[1, 2.0],"c":{"x": 1e3},"d":true}\', \'a STRING,b STRING,c STRING,d STRING\')',
    'struct<a:string,b:string,c:string,d:string>: {1.5, [1,2.0], {"x":1000.0}, true}',
  ],
  ['from_json(\'{"a":"1","b":2}\', \'a INT,b INT\')', "struct<a:int,b:int>: {NULL, 2}"],
  ["from_json('{\"a\":1.0,\"b\":2}', 'a INT,b DOUBLE')", "struct<a:int,b:double>: {NULL, 2.0}"],
  ["from_json('{\"a\":\"1.5\"}', 'a DOUBLE')", "struct<a:double>: {NULL}"],
  ["from_json('{\"a\":\"1.5\"}', 'a DECIMAL(3,2)')", "struct<a:double>: {1.50}"],
  ["from_json('{\"a\":\"\"}', 'a INT')", "struct<a:int>: {NULL}"],
  ["from_json('{\"a\":1,\"a\":2}', 'a INT')", "struct<a:int>: {2}"],
  ["from_json('{\"a\":1,\"b\":', 'a INT,b INT')", "struct<a:int,b:int>: {NULL, NULL}"],
  ["from_json('{\"a\":1,\"b\":x}', 'a INT,b INT')", "struct<a:int,b:int>: {NULL, NULL}"],
  ['from_json(\'{"a":[1,"x",3],"b":2}\', \'a ARRAY<INT>,b INT\')', "struct<a:array<int>,b:int>: {NULL, 2}"],
  [
    'from_json(\'{"a":{"c":"x","d":1},"b":2}\', \'a STRUCT<c:INT,d:INT>,b INT\')',
    "struct<a:struct<c:int,d:int>,b:int>: {{NULL, 1}, 2}",
  ],
  [
    'from_json(\'{"a":{"c":"x","d":1},"b":2}\', \'a MAP<STRING,INT>,b INT\')',
    "struct<a:map<string,int>,b:int>: {NULL, 2}",
  ],
  ['from_json(\'{"a":1,"b":"x"}\', \'MAP<STRING,INT>\')', "map<string,int>: NULL"],
  ["from_json('[{\"a\":1},2]', 'ARRAY<STRUCT<a:INT>>')", "array<struct<a:int>>: NULL"],
  ["from_json('[{\"a\":1},null]', 'ARRAY<STRUCT<a:INT>>')", "array<struct<a:int>>: [{1}, NULL]"],
  ["from_json('[{\"a\":1}]', 'a INT')", "struct<a:int>: {NULL}"],
  ["from_json('[]', 'a INT')", "struct<a:int>: {NULL}"],
  ["from_json('null', 'a INT')", "struct<a:int>: {NULL}"],
  ["from_json(' ', 'a INT')", "struct<a:int>: NULL"],
  ["from_json('x', 'a INT, _corrupt_record STRING')", "struct<a:int,_corrupt_record:string>: {NULL, x}"],
  ["from_json('x', 'a INT', map('mode', 'FAILFAST'))", "BAD_VALUE"],
  ["from_json('x', 'a INT', map('mode', 'DROPMALFORMED'))", "BAD_TRANSFORM"],
  ["from_json('{a:1}', 'a INT', map('allowUnquotedFieldNames', 'true'))", "struct<a:int>: {1}"],
  [
    "from_json('{\"a\":01/*x*/}', 'a INT', map('allowComments', 'true', 'allowNumericLeadingZeros', 'true'))",
    "struct<a:int>: {1}",
  ],
  ["from_json('{\"a\":NaN}', 'a DOUBLE')", "struct<a:double>: {NaN}"],
  ["from_json('{\"a\":\"aGk=\"}', 'a BINARY')", "struct<a:binary>: {[68 69]}"],
  ["from_json('{\"a\":\"2024-2-3 4:5\"}', 'a TIMESTAMP')", "struct<a:timestamp>: {2024-02-03 04:05:00}"],
  [
    "from_json('{\"a\":\"2024-02-03 04:05:06\"}', 'a TIMESTAMP', map('timeZone', 'Asia/Tokyo'))",
    "struct<a:timestamp>: {2024-02-02 19:05:06}",
  ],
  ["from_json('{\"a\":\"2024-02-03T04:05\"}', 'a DATE')", "struct<a:date>: {2024-02-03}"],
  ["from_json('{\"a\":\"19000\"}', 'a DATE')", "struct<a:date>: {+19000-01-01}"],
  ["from_json('{\"a\":19000}', 'a DATE')", "struct<a:date>: {NULL}"],
  [
    "from_json('{\"a\":\"26/08/2015\"}', 'a TIMESTAMP', map('timestampFormat', 'dd/MM/yyyy'))",
    "struct<a:timestamp>: {2015-08-26 00:00:00}",
  ],
  ["from_json('{\"1\":1}', 'MAP<INT,INT>')", "BAD_TRANSFORM"],
  ["from_json('1', 'INT')", "BAD_TRANSFORM"],
  ["from_json(1, 'a INT')", "BAD_TRANSFORM"],
  ["from_json(NULL, 'a INT')", "struct<a:int>: NULL"],
  ["from_json('{\"a\":1,\"A\":true}', 'a INT, A BOOLEAN')", "struct<a:int,A:boolean>: {1, true}"],
])("%s gives %s", (text, expected) => expect(answer(text)).toBe(expected));
