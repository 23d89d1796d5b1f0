import { type DataType, isNested, VARIANT } from "../../types/data-type.ts";
import { valueText } from "../../types/display.ts";
import { badValue, quoted } from "../../types/errors.ts";
import { narrowName } from "../../types/narrow-type.ts";
import { MapValue, type Value } from "../../types/value.ts";
import { Meter } from "../evaluate/size.ts";
import type { Runtime } from "../runtime.ts";
import { identical } from "../typing/common-type.ts";
import { canCast } from "./rules.ts";
import { type Attempt, scalarCast } from "./scalars.ts";
import { toVariant, typeHeld, variantMember } from "./variant.ts";

type Caster = (value: Value) => Value;

interface Mode {
  /** Counts what a cast adds to one value: text, the fields of a struct, the keys of an object. */
  readonly meter: Meter;
  /** Gives null for what does not fit, as `try_cast` does. */
  readonly forgiving: boolean;
}

function fromVariant(to: DataType, mode: Mode): Attempt {
  if (to.kind === "struct") {
    const casts = to.fields.map((field) => partCaster(VARIANT, field.type, mode));
    return (json: Value) => {
      if (!(json instanceof MapValue)) return undefined;
      mode.meter.grow(casts.length, 0);
      return to.fields.map((field, i) => casts[i](variantMember(json, field.name)));
    };
  }
  const attempts = new Map<DataType, Attempt>();
  return (json: Value) => {
    const held = typeHeld(json);
    if (!attempts.has(held)) attempts.set(held, canCast(held, to) ? attempt(held, to, mode) : () => undefined);
    return attempts.get(held)?.((held.kind === "double" ? Number(json) : json) as never);
  };
}

function attempt(from: DataType, to: DataType, mode: Mode): Attempt {
  if (to.kind === "string" || to.kind === "variant") {
    const convert = to.kind === "string" ? valueText : toVariant;
    return (value: Value) => {
      const result = convert(value, from);
      mode.meter.addContents(result);
      return result;
    };
  }
  if (from.kind === "variant") return fromVariant(to, mode);
  if (from.kind === "array" && to.kind === "array") {
    const element = partCaster(from.element, to.element, mode);
    return (array: Value[]) => array.map(element);
  }
  if (from.kind === "map" && to.kind === "map") {
    const [key, value] = [partCaster(from.key, to.key, mode), partCaster(from.value, to.value, mode)];
    return (map: MapValue) => {
      const keys = map.keys.map(key);
      return keys.includes(null) ? undefined : new MapValue(keys, map.values.map(value));
    };
  }
  if (from.kind === "struct" && to.kind === "struct") {
    const casts = from.fields.map((field, i) => partCaster(field.type, to.fields[i].type, mode));
    return (fields: Value[]) => casts.map((cast, i) => cast(fields[i]));
  }
  return scalarCast(from, to);
}

function partCaster(from: DataType, to: DataType, mode: Mode): Caster {
  if (from.kind === "void" || identical(from, to)) return (value) => value;
  const convert = attempt(from, to, mode);
  return (value) => {
    if (value === null) return null;
    const result = convert(value as never);
    if (result !== undefined || mode.forgiving) return result ?? null;
    const text = valueText(value, from);
    const shown = typeof value === "string" || isNested(from) ? quoted(text) : text;
    throw badValue(`Cannot cast ${shown} to ${narrowName(to)}. Use try_cast to get null instead.`);
  };
}

/** The cast between two types that `canCast` allows. */
export function caster(from: DataType, to: DataType, runtime: Runtime, forgiving: boolean): Caster {
  const mode: Mode = { forgiving, meter: new Meter(runtime) };
  const cast = partCaster(from, to, mode);
  return (value) => {
    mode.meter.reset();
    return cast(value);
  };
}
