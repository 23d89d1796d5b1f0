import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type DataType, typeName } from "../../src/types/data-type.ts";
import { fromJson } from "../../src/types/from-json.ts";
import { TypeInference } from "../../src/types/infer-type.ts";
import { parseJson } from "../../src/types/parse-json.ts";
import { toJsonText } from "../../src/types/to-json.ts";
import { isList, MapValue, toLong, type Value } from "../../src/types/value.ts";

function infer(values: readonly Value[], options?: { dates: boolean }): DataType {
  const inference = new TypeInference(options);
  for (const value of values) inference.add(value);
  return inference.type();
}

const inferText = (list: string) => typeName(infer(parseJson(`[${list}]`) as Value[]));
const many = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i)).join();

describe("TypeInference", () => {
  it.each([
    ["null", "string"],
    ["true, null", "boolean"],
    ["1, 9007199254740993", "bigint"],
    ["1, 2.5", "double"],
    ["1e30", "double"],
    ["1, 123456789012345678901234567890", "string"],
    ["2.5, 9007199254740993", "variant"],
    ['1, "a"', "variant"],
    ['"2024-02-29"', "date"],
    ['"2024-02-29", "2024-02-29 10:00:00"', "timestamp"],
    ['"2024-02-29", "2023-02-29"', "string"],
    ['"2024-02-29T10:00:00.123456789Z"', "string"],
    ["[], []", "array<string>"],
    ['[1], ["a"]', "array<variant>"],
    ["[1], {}", "variant"],
    ["{}", "map<string,string>"],
    ['{"a":1,"b":"x"}, {"a":2}', "struct<a:bigint,b:string>"],
    ['{"a":1,"b":[1]}, {"a":"x","b":[2]}', "struct<a:variant,b:array<bigint>>"],
    ['{"a4":"b4","a5":{"key5":"value5"}}', "map<string,variant>"],
    ['{"a":1}, {"b":2}', "map<string,bigint>"],
    ['{"eng":"a"}, {"eng":"b","fra":"c"}, {"eng":"d","spa":"e"}', "map<string,string>"],
    ['{"2023":1,"2024":2}, {"2023":3,"2024":4}', "map<string,bigint>"],
    ['{"a":1,"A":2}, {"a":3,"A":4}', "map<string,bigint>"],
    ['{"EUR":{"name":"e","digits":2},"JPY":{"name":"y"}}', "map<string,struct<name:string,digits:bigint>>"],
  ])("types %s as %s", (list, expected) => {
    expect(inferText(list)).toBe(expected);
  });

  it("leaves dates as text when asked", () => {
    expect(typeName(infer(["2024-02-29"], { dates: false }))).toBe("string");
  });

  it("keeps a struct whose optional fields are rare", () => {
    expect(inferText(many(60, (i) => `{"id":"x"${i % 10 < 3 ? `,"${"abc"[i % 10]}":"y"` : ""}}`))).toBe(
      "struct<id:string,a:string,b:string,c:string>",
    );
  });

  it("forgets open-ended keys, but not the fixed keys around and inside them", () => {
    const list = many(30_000, (i) => `{"id":${i},"by":{"g${i % 200}":{"u${i}":{"n":1,"s":"x"}}}}`);
    expect(inferText(list)).toBe("struct<id:bigint,by:map<string,map<string,struct<n:bigint,s:string>>>>");
  });

  it("gives a type that holds every value without loss", () => {
    const { json } = fc.letrec<{ json: Value }>((tie) => ({
      json: fc.oneof(
        { depthSize: "small" },
        fc.constantFrom(null, true, 0, 7, 2.5, 1e30, "", "x", "12", "2024-02-29"),
        fc.bigInt({ min: -(2n ** 65n), max: 2n ** 65n }).map(toLong),
        fc.array(tie("json"), { maxLength: 3 }),
        fc
          .uniqueArray(fc.tuple(fc.constantFrom("a", "b", "A", "1", "__proto__"), tie("json")), {
            selector: ([key]) => key,
          })
          .map((entries) => new MapValue(...([0, 1].map((i) => entries.map((e) => e[i])) as [Value[], Value[]]))),
      ),
    }));
    // A struct reorders keys and fills in nulls, and an integer past 64 bits becomes its digits.
    const content = (value: Value): unknown => {
      if (isList(value)) return value.map(content);
      if (!(value instanceof MapValue)) return value === null ? null : String(value);
      return new Map(
        value.keys.flatMap((key, i) => (value.values[i] === null ? [] : [[key, content(value.values[i])]])),
      );
    };
    const property = fc.property(fc.array(json, { minLength: 1, maxLength: 3 }), fc.boolean(), (values, twice) => {
      const type = infer(twice ? [...values, ...values] : values);
      for (const value of values) {
        expect(content(parseJson(toJsonText(fromJson(value, type), type)))).toEqual(content(value));
      }
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });
});
