import type { FileMetaData } from "hyparquet";
import * as v from "valibot";
import { BIGINT } from "../../types/data-type.ts";
import type { FieldDecoder } from "./column-decoder.ts";

const integer = v.pipe(v.number(), v.safeInteger());
const NAMED_RANGE = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    index_columns: v.tuple([
      v.object({ kind: v.literal("range"), name: v.string(), start: integer, stop: integer, step: integer }),
    ]),
  }),
);

/** pandas stores an index of evenly spaced ids only as a remark in the metadata. Its decoder takes a row's position. */
export function pandasIndex({ key_value_metadata = [], num_rows }: FileMetaData): FieldDecoder | undefined {
  const remark = v.safeParse(NAMED_RANGE, key_value_metadata.find(({ key }) => key === "pandas")?.value);
  if (!remark.success) return undefined;
  const [{ name, start, stop, step }] = remark.output.index_columns;
  // Other programs pass the remark on after they have dropped rows.
  if (Math.ceil((stop - start) / step) !== Number(num_rows)) return undefined;
  return { name, key: "", type: BIGINT, decode: (position) => start + step * (position as number) };
}
