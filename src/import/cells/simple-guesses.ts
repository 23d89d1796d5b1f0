import { BOOLEAN, type DataType } from "../../types/data-type.ts";
import { fromJson } from "../../types/from-json.ts";
import { TypeInference } from "../../types/infer-type.ts";
import type { Value } from "../../types/value.ts";
import type { CellReader } from "../source-table.ts";
import type { Cell, Guess } from "./conventions.ts";
import { misfit } from "./misfit.ts";
import { parseNested } from "./parse-nested.ts";

/** Only `true` and `false` suggest a boolean. A column that is declared one may also hold `yes` or `0`. */
export const BOOLEAN_GUESS: Guess = {
  accepts: (cell) => typeof cell === "string" && /^(true|false)$/i.test(cell),
  reader: () => ({
    type: BOOLEAN,
    read(cell: Value): Value {
      const text = String(cell).trim();
      return /^(true|t|yes|y|1)$/i.test(text) || (/^(false|f|no|n|0)$/i.test(text) ? false : misfit(cell, BOOLEAN));
    },
  }),
};

/** Cells that hold JSON, or lists and dicts as Python prints them. */
export class NestedGuess implements Guess {
  private readonly inference = new TypeInference();

  accepts(cell: Cell): boolean {
    const json = typeof cell === "string" ? parseNested(cell) : undefined;
    if (json !== undefined) this.inference.add(json);
    return json !== undefined;
  }

  reader(_name: string, type: DataType = this.inference.type()): CellReader {
    return { type, read: (cell) => fromJson(parseNested(String(cell).trim()) ?? cell, type) };
  }
}
