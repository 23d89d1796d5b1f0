import { type DataType, typeName } from "../../types/data-type.ts";
import { badValue, quoted } from "../../types/errors.ts";
import type { Value } from "../../types/value.ts";

export function misfit(cell: Value, type: DataType): never {
  throw badValue(`${quoted(String(cell))} does not fit the type ${typeName(type)}.`);
}
