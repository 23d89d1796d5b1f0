import { type Limits, limitExceeded } from "../../types/limits.ts";
import { parseJson } from "../../types/parse-json.ts";
import { isList, MapValue, type Value } from "../../types/value.ts";
import { badRequest, refusal } from "../errors.ts";

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

/** About how many values JSON text holds. Refuses too many, or too deep, before any is built. */
export function countValues(text: string, limits: Limits): number {
  let values = 1;
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (inString) at += code === BACKSLASH ? 1 : 0;
    else if (code === COMMA) values++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      values++;
      if (++depth > limits.maxNesting) throw refusal(limitExceeded(limits, "maxNesting"), { status: 400, spec: true });
    }
  }
  if (values <= limits.maxBodyValues) return values;
  throw refusal(limitExceeded(limits, "maxBodyValues", "Send fewer rows at a time."), { status: 413 });
}

function plain(json: Value): unknown {
  if (isList(json)) return json.map(plain);
  return json instanceof MapValue ? Object.fromEntries(json.keys.map((key, i) => [key, plain(json.values[i])])) : json;
}

/** As `JSON.parse`, except that an integer too long for a number is a bigint, and so is not rounded. */
export function parseRequestJson(text: string, place: string): unknown {
  try {
    return /\d{16}/.test(text) ? plain(parseJson(text)) : JSON.parse(text);
  } catch (error) {
    throw badRequest(`${place} is not JSON: ${(error as Error).message}`);
  }
}
