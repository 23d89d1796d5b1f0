import type { DataType } from "../../types/data-type.ts";
import { fromJson } from "../../types/from-json.ts";
import { TypeInference } from "../../types/infer-type.ts";
import type { Value } from "../../types/value.ts";
import type { CellReader } from "../source-table.ts";
import { parseBareList } from "./bare-list-guess.ts";
import type { Cell, Guess } from "./conventions.ts";
import { parseNested } from "./parse-nested.ts";

/** Cells that hold JSON, or lists and dicts as Python prints them. */
export class NestedGuess implements Guess {
  private readonly inference = new TypeInference();

  accepts(cell: Cell): boolean {
    const json = typeof cell === "string" ? parseNested(cell) : undefined;
    if (json !== undefined) this.inference.add(json);
    return json !== undefined;
  }

  reader(_name: string, type: DataType = this.inference.type()): CellReader {
    const read = (cell: Value): Value => {
      const text = String(cell).trim();
      // In a column that is declared an array, `{}` is PostgreSQL's empty one.
      const json = type.kind === "array" && text[0] === "{" ? undefined : parseNested(text);
      return fromJson(json ?? (type.kind === "array" ? parseBareList(text) : undefined) ?? cell, type);
    };
    return { type, read };
  }
}
