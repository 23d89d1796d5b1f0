import { compareValues, hasherFor } from "../../types/compare.ts";
import type { DataType, MapType } from "../../types/data-type.ts";
import { valueText } from "../../types/display.ts";
import { badValue, quoted } from "../../types/errors.ts";
import { MapValue, type Value } from "../../types/value.ts";
import type { Site } from "../definition.ts";
import { sized } from "./size.ts";

/** Whether `===` is Spark's equality for this type. For doubles it is not, since NaN equals NaN. */
export const equalsByIdentity = ({ kind }: DataType): boolean =>
  ["boolean", "int", "bigint", "string", "date", "timestamp"].includes(kind);

/** `indexOf` by Spark's equality. */
export function searcherFor(type: DataType): (list: readonly Value[], value: Value) => number {
  if (equalsByIdentity(type)) return (list, value) => list.indexOf(value);
  return (list, value) => list.findIndex((element) => compareValues(element, value) === 0);
}

/** Makes the map that a call gives, refusing null and repeated keys. */
export function mapMaker({ call, runtime }: Site): (keys: readonly Value[], values: readonly Value[]) => MapValue {
  const keyType = (call.type as MapType).key;
  const hash = hasherFor(keyType);
  return (keys, values) => {
    const map = sized(runtime, new MapValue(keys, values));
    const seen = new Set<unknown>();
    for (const [i, key] of keys.entries()) {
      if (key === null) throw badValue(`${call.name} met a null key, which a map cannot have. Filter it out first.`);
      if (seen.add(hash(key)).size > i) continue;
      throw badValue(`${call.name} met the key ${quoted(valueText(key, keyType))} twice. A map's keys must differ.`);
    }
    return map;
  };
}
