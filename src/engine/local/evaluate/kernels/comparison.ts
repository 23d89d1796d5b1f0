import { BOOLEANS, DictionaryVector, NumberVector } from "../../../../columns/vector.ts";
import { isNumeric } from "../../../../types/data-type.ts";
import { constant, type KernelMaker } from "./kernel.ts";

/** A number column against a constant. The codes are for a row that is below it, equal to it and above it. */
export const comparison =
  (below: number, equal: number, above: number): KernelMaker =>
  ({ args }) => {
    const bound = constant(args[1]);
    const { type } = args[0];
    if (
      typeof bound !== "number" ||
      Number.isNaN(bound) ||
      !(isNumeric(type) || type.kind === "date" || type.kind === "timestamp")
    )
      return undefined;
    return (vector) => {
      if (!(vector instanceof NumberVector)) return undefined;
      const { numbers, present } = vector;
      const codes = new Int32Array(numbers.length);
      // NaN fails both tests, and Spark does put it above everything.
      for (let row = 0; row < codes.length; row++) {
        if (present[row]) codes[row] = numbers[row] < bound ? below : numbers[row] === bound ? equal : above;
      }
      return new DictionaryVector(BOOLEANS, codes);
    };
  };
