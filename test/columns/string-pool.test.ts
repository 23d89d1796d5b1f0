import fc from "fast-check";
import { expect, test } from "vitest";
import { builderFor } from "../../src/columns/builders/builder-for.ts";
import { StringPool, StringPools } from "../../src/columns/string-pool.ts";
import { arrayOf, STRING } from "../../src/types/data-type.ts";
import { JsonReader } from "../../src/types/parse-json.ts";

const text = fc.string({ unit: fc.constantFrom("a", "b", "\0", "\\", '"', "n", "\n", "é", "Ā", "😀"), maxLength: 11 });

test("equal strings share a code, and no others do", () => {
  fc.assert(
    fc.property(fc.array(text, { maxLength: 200, size: "max" }), (strings) => {
      const pool = new StringPool(1000, { bytes: 2 ** 20 });
      const codes = strings.map((string) => pool.codeOf(string));
      expect(codes.map((code) => pool.values[code])).toEqual(strings);
      expect(new Set(codes).size).toBe(new Set(strings).size);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("arrays of strings decode as JSON.parse reads them, also when the pool fills up midway", () => {
  const lists = fc.array(fc.array(fc.option(text, { nil: null }), { maxLength: 5 }), { maxLength: 20 });
  fc.assert(
    fc.property(lists, fc.constantFrom(0, 1), fc.constantFrom(0, 500, 2 ** 20), (rows, indent, bytes) => {
      const builder = builderFor(arrayOf(STRING), new StringPools({ bytes }));
      for (const row of rows) builder.read(new JsonReader(JSON.stringify(row, null, indent)));
      const vector = builder.finish();
      expect(rows.map((_, i) => vector.get(i))).toEqual(rows);
    }),
    { seed: 1, numRuns: 100 },
  );
});
