import type { ParquetParsers, SchemaElement } from "hyparquet";
import { DEFAULT_PARSERS } from "hyparquet/src/convert.js";
import { formatDate, formatTimestamp, timestampParts } from "../../types/calendar.ts";
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  STRING,
  TIMESTAMP,
  VARIANT,
} from "../../types/data-type.ts";
import { fromJavaScript } from "../../types/from-json.ts";
import { parseJson } from "../../types/parse-json.ts";
import { toLong, type Value } from "../../types/value.ts";

/** Turns what the library gives for one Parquet type into parsed JSON that fits `type`. */
export interface Decoder {
  readonly type: DataType;
  /** The type is only the safest one, and the values may allow a better. */
  readonly isLoose?: boolean;
  decode(raw: unknown): Value;
}

const isoText = (micros: bigint): string => formatTimestamp(toLong(micros));
const utf8 = (bytes: Uint8Array): string => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();

/** In place of the library's own, which drop microseconds and a leading U+FEFF, and round long integers in JSON. */
export const PARSERS: ParquetParsers = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (millis) => isoText(millis * 1000n),
  timestampFromMicroseconds: isoText,
  timestampFromNanoseconds: (nanos) => isoText((nanos < 0n ? nanos - 999n : nanos) / 1000n),
  dateFromDays: formatDate,
  stringFromBytes: (bytes) => bytes && utf8(bytes),
  jsonFromBytes: (bytes) => bytes && utf8(bytes),
};

const plain = (type: DataType): Decoder => ({ type, decode: (raw) => fromJavaScript(raw) });

function unscaled(raw: unknown): bigint {
  if (!(raw instanceof Uint8Array)) return BigInt(raw as number | bigint);
  return BigInt.asIntN(raw.length * 8, BigInt(`0x0${Buffer.from(raw).toString("hex")}`));
}

function decimal({ scale = 0, precision = 38 }: Pick<SchemaElement, "scale" | "precision">): Decoder {
  if (scale > 0) return { type: DOUBLE, decode: (raw) => Number(`${unscaled(raw)}e-${scale}`) };
  return { type: precision > 18 ? STRING : BIGINT, isLoose: precision > 18, decode: (raw) => toLong(unscaled(raw)) };
}

/** The shortest decimal that is this 32-bit float: 0.1, not 0.10000000149011612. */
function shortestFloat(raw: unknown): number {
  const float = raw as number;
  for (let digits = 6; digits <= 9; digits++) {
    const short = Number(float.toPrecision(digits));
    if (Math.fround(short) === float) return short;
  }
  return float;
}

function timeOfDay(unit: string): Decoder {
  const microsEach = unit.endsWith("MILLIS") ? 1000 : unit.endsWith("NANOS") ? 0.001 : 1;
  const decode = (raw: unknown): string => {
    const { time, fraction } = timestampParts(Math.floor(Number(raw) * microsEach));
    return `${time}.${fraction}`.replace(/\.?0*$/, "");
  };
  return { type: STRING, decode };
}

function isoDuration(raw: unknown): string {
  const [months, days, millis] = [0, 4, 8].map((at) => Buffer.from(raw as Uint8Array).readUInt32LE(at));
  return `P${months}M${days}DT${millis / 1000}S`;
}

const PHYSICAL: Readonly<Record<string, Decoder>> = {
  BOOLEAN: plain(BOOLEAN),
  INT32: plain(INT),
  INT64: plain(BIGINT),
  INT96: plain(TIMESTAMP),
  FLOAT: { type: DOUBLE, decode: shortestFloat },
  DOUBLE: plain(DOUBLE),
};

/** May take the annotation off `element`, so that the library leaves its values as they are stored. */
export function leafDecoder(element: SchemaElement): Decoder {
  const { logical_type: logical, converted_type: converted } = element;
  const unsigned = logical?.type === "INTEGER" && !logical.isSigned ? `UINT_${logical.bitWidth}` : undefined;
  const annotation = converted ?? unsigned ?? logical?.type ?? "";
  if (annotation === "DECIMAL") {
    element.converted_type = undefined;
    return decimal(logical?.type === "DECIMAL" ? logical : element);
  }
  // The library goes by the older annotation for these two.
  if (annotation === "DATE" || annotation === "JSON") element.converted_type = annotation;
  if (annotation === "DATE") return plain(DATE);
  if (annotation.startsWith("TIMESTAMP")) return plain(TIMESTAMP);
  if (annotation.startsWith("TIME")) return timeOfDay(logical?.type === "TIME" ? logical.unit : annotation);
  if (annotation === "JSON") return { type: VARIANT, isLoose: true, decode: (raw) => parseJson(raw as string) };
  if (annotation === "ENUM") return { type: STRING, decode: (raw) => utf8(raw as Uint8Array) };
  if (["UTF8", "STRING", "UUID", "NULL"].includes(annotation)) return plain(STRING);
  if (annotation === "GEOMETRY" || annotation === "GEOGRAPHY") return plain(VARIANT);
  if (annotation === "UINT_64") return { ...plain(STRING), isLoose: true };
  if (annotation === "UINT_32") return plain(BIGINT);
  if (annotation === "FLOAT16") return plain(DOUBLE);
  // The library refuses these two.
  if (annotation === "INTERVAL" || annotation === "BSON") element.converted_type = undefined;
  if (annotation === "INTERVAL") return { type: STRING, decode: isoDuration };
  return PHYSICAL[element.type ?? ""] ?? plain(BINARY);
}
