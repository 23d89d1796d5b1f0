import type { ResultOf } from "@graphql-typed-document-node/core";
import { expectTypeOf } from "vitest";
import { unmask } from "./generated/index.ts";
import {
  type CHOSEN_COLUMNS,
  type COUNTED,
  type EVERY_TYPE,
  type EXPLODED,
  type INSERT,
  PAGE,
  type SPLIT,
  type THROUGH_FRAGMENT,
} from "./operations.ts";

declare const exploded: ResultOf<typeof EXPLODED>["letters"]["rows"][number];
expectTypeOf(exploded).toEqualTypeOf<{ id: number | null; col1: string | null; col2: string | null }>();
// @ts-expect-error It is no longer an array.
exploded.col2?.join();
// @ts-expect-error It may be null.
exploded.col2.length;

declare const counted: ResultOf<typeof COUNTED>["languages"]["top"][number];
expectTypeOf(counted).toEqualTypeOf<{ language: string | null; n: number | string | null }>();
// @ts-expect-error Grouping leaves only the keys and the aggregates.
counted.region;

declare const everyType: ResultOf<typeof EVERY_TYPE>["pairs"];
expectTypeOf(everyType.rows[0]).toEqualTypeOf<{
  a: number | null;
  yes: boolean | null;
  long: number | string | null;
  nan: number | "NaN" | "Infinity" | "-Infinity" | null;
  day: string | null;
  moment: string | null;
  bytes: string | null;
  nothing: null;
  mixed: unknown;
  intlist: (number | null)[] | null;
  mapfield: Record<string, string | null> | null;
  nested: { "odd name": number | null } | null;
}>();
expectTypeOf(everyType.nodes[0]).toEqualTypeOf<{
  sizes: Record<string, number | null> | null;
  long: number | string | null;
}>();

declare const split: ResultOf<typeof SPLIT>["codes"]["rows"][number];
expectTypeOf(split).toEqualTypeOf<{ "é\t": (string | null)[] | null }>();

declare const masked: ResultOf<typeof THROUGH_FRAGMENT>["students"];
expectTypeOf(unmask(PAGE, masked).rows).toEqualTypeOf<
  { Student_Category: number | null; pos: number | null; Student_full_name: string | null }[]
>();
// @ts-expect-error A fragment's fields stay masked.
masked.rows;

declare const chosen: ResultOf<typeof CHOSEN_COLUMNS>["letters"]["rows"][number];
expectTypeOf(chosen).toEqualTypeOf<Record<string, unknown>>();
// @ts-expect-error Nothing is known of a column that a variable chooses.
chosen.col1.length;

declare const inserted: NonNullable<ResultOf<typeof INSERT>["insertCodes"]>["rows"];
expectTypeOf(inserted).toEqualTypeOf<{ c1: string | null; c2: string | null }[]>();
