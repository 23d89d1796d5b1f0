import { formatDate, timestampParts } from "./calendar.ts";
import { type DataType, VARIANT } from "./data-type.ts";
import { doubleText } from "./double-text.ts";
import { isDecimal } from "./narrow-type.ts";
import { toJsonText } from "./to-json.ts";
import type { Long, MapValue, Value } from "./value.ts";

/** The shortest digits, padded to `scale` places. `toFixed` would show the binary error, as in 0.10000000000000000555. */
function decimalText(value: number, scale: number): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const point = Number(exponent) + 1;
  const wholeDigits = Math.max(point, 1);
  const digits = ("0".repeat(wholeDigits - point) + mantissa.replace(".", "")).padEnd(wholeDigits + scale, "0");
  const fraction = scale > 0 ? `.${digits.slice(wholeDigits, wholeDigits + scale)}` : "";
  return `${value < 0 ? "-" : ""}${digits.slice(0, wholeDigits)}${fraction}`;
}

function timestampText(timestamp: Long): string {
  const { date, time, fraction } = timestampParts(timestamp);
  return `${date} ${time}${`.${fraction}`.replace(/\.?0*$/, "")}`;
}

/** The three things that a cast to string and `show()` write differently. */
interface Style {
  readonly null: string;
  binary(bytes: Buffer): string;
  variant(json: Value): string;
}

function print(value: Value, type: DataType, style: Style): string {
  if (value === null) return style.null;
  switch (type.kind) {
    case "double":
      return isDecimal(type) ? decimalText(value as number, type.scale) : doubleText(value as number);
    case "date":
      return formatDate(value as number);
    case "timestamp":
      return timestampText(value as Long);
    case "binary":
      return style.binary(Buffer.from(value as Uint8Array));
    case "variant":
      return style.variant(value);
    case "array":
      return `[${(value as Value[]).map((element) => print(element, type.element, style)).join(", ")}]`;
    case "struct":
      return `{${(value as Value[]).map((field, i) => print(field, type.fields[i].type, style)).join(", ")}}`;
    case "map": {
      const { keys, values } = value as MapValue;
      const entries = keys.map((key, i) => `${print(key, type.key, style)} -> ${print(values[i], type.value, style)}`);
      return `{${entries.join(", ")}}`;
    }
    default:
      return String(value);
  }
}

const SHOWN: Style = {
  null: "NULL",
  binary: (bytes) =>
    `[${bytes
      .toString("hex")
      .toUpperCase()
      .replace(/..(?=.)/g, "$& ")}]`,
  variant: (json) => toJsonText(json, VARIANT),
};

const CAST: Style = {
  null: "null",
  binary: (bytes) => bytes.toString("utf8"),
  variant: (json) => (typeof json === "string" ? json : toJsonText(json, VARIANT)),
};

/** A cell as Spark's `show()` prints it, before truncation. */
export const displayValue = (value: Value, type: DataType): string => print(value, type, SHOWN);

/** A value as `CAST(value AS STRING)` writes it. */
export const valueText = (value: Value, type: DataType): string => print(value, type, CAST);
