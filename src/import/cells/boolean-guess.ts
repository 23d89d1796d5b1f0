import { BOOLEAN, type DataType } from "../../types/data-type.ts";
import type { Value } from "../../types/value.ts";
import type { CellReader } from "../source-table.ts";
import type { Cell, Guess } from "./conventions.ts";
import { misfit } from "./misfit.ts";

function readBoolean(cell: Value): boolean {
  const text = String(cell).trim();
  return /^(true|t|yes|y|1)$/i.test(text) || (/^(false|f|no|n|0)$/i.test(text) ? false : misfit(cell, BOOLEAN));
}

/** `true` and `false`, or PostgreSQL's `t` and `f`. A column that is declared boolean may also hold `yes` or `0`. */
export class BooleanGuess implements Guess {
  private readonly letters = new Set<string>();

  accepts(cell: Cell): boolean {
    if (cell !== "t" && cell !== "f") return typeof cell === "string" && /^(true|false)$/i.test(cell);
    this.letters.add(cell);
    return true;
  }

  reader(_name: string, declared?: DataType): CellReader | undefined {
    // One letter alone may stand for tonnes, or for female.
    return declared || this.letters.size !== 1 ? { type: BOOLEAN, read: readBoolean } : undefined;
  }
}
