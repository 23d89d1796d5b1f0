import { createCipheriv, createDecipheriv, createHash, createHmac, randomBytes } from "node:crypto";
import { fingerprint } from "../plan/fingerprint.ts";
import { orderOf, type Position } from "../plan/order.ts";
import { nodesOf, type PlanNode } from "../plan/plan.ts";
import { arrayOf, type DataType, VARIANT } from "../types/data-type.ts";
import { ReshapeError } from "../types/errors.ts";
import { tryParseJson } from "../types/parse-json.ts";
import { toJsonText } from "../types/to-json.ts";
import { fitsInt, fitsLong, isList, MapValue, type Value } from "../types/value.ts";

// A cursor is base64url of 8 bytes that identify the query, then the position as JSON.
const TAG_BYTES = 8;
const NONCE_BYTES = 12;
const AUTH_BYTES = 16;

/** Seals the cursors that would show a hidden key. Without the variable, those do not outlive the process. */
const secret = createHash("sha256")
  .update(process.env.RESHAPEQL_CURSOR_SECRET ?? randomBytes(32))
  .digest();

const badCursor = (cause: string): ReshapeError =>
  new ReshapeError(
    "BAD_CURSOR",
    `${cause} Pass a cursor only to the field and arguments that gave it, or start without one.`,
  );

/** JSON has no blobs and no NaN, so those go in objects, which a position otherwise never holds. */
function spell(value: Value): Value {
  if (value instanceof Uint8Array) return new MapValue(["b"], [Buffer.from(value).toString("base64")]);
  if (typeof value === "number" && !Number.isSafeInteger(value)) return new MapValue(["n"], [String(value)]);
  return isList(value) ? value.map(spell) : value;
}

function unspell(json: Value): Value {
  if (isList(json)) return json.map(unspell);
  if (!(json instanceof MapValue)) return json;
  const text = String(json.values[0]);
  return json.keys[0] === "b" ? Buffer.from(text, "base64") : Number(text);
}

/** A forged cursor must not put a value of the wrong kind into a comparison or a statement. */
function fits(value: Value, type: DataType): boolean {
  if (value === null) return true;
  const isLong = Number.isSafeInteger(value) || (typeof value === "bigint" && fitsLong(value));
  switch (type.kind) {
    case "array":
      return isList(value) && value.every((element) => fits(element, type.element));
    case "struct":
      return (
        isList(value) &&
        value.length === type.fields.length &&
        value.every((field, i) => fits(field, type.fields[i].type))
      );
    case "int":
    case "date":
      return isLong && fitsInt(value as number);
    case "bigint":
    case "timestamp":
      return isLong;
    case "double":
      return typeof value === "number";
    case "binary":
      return value instanceof Uint8Array;
    case "variant":
      return isLong || typeof value === "number" || typeof value === "string" || value instanceof Uint8Array;
    default:
      return typeof value === type.kind;
  }
}

function seal(plain: Buffer): Buffer {
  // The nonce comes from the text, so that a row's cursor is the same each time.
  const nonce = createHmac("sha256", secret).update(plain).digest().subarray(0, NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", secret, nonce);
  const sealed = Buffer.concat([cipher.update(plain), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), sealed]);
}

function unseal(bytes: Buffer): Buffer {
  try {
    const decipher = createDecipheriv("aes-256-gcm", secret, bytes.subarray(0, NONCE_BYTES), {
      authTagLength: AUTH_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + AUTH_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + AUTH_BYTES)), decipher.final()]);
  } catch {
    throw badCursor("This cursor was not made by this server.");
  }
}

/** Writes and reads the cursors of one query. */
export class Cursors {
  private readonly node: PlanNode;
  private readonly tag: Buffer;
  private readonly isSealed: boolean;

  /** `query` is whatever tells this query from others: the table and the arguments that shape its rows. */
  constructor(node: PlanNode, query: unknown) {
    this.node = node;
    const order = orderOf(node).map(({ column }) => column.type);
    this.tag = createHash("sha256")
      .update(fingerprint([query, order]))
      .digest()
      .subarray(0, TAG_BYTES);
    this.isSealed = nodesOf(node).some((inner) => inner.kind === "scan" && inner.secretKey);
  }

  write(position: Position): string {
    const plain = Buffer.concat([this.tag, Buffer.from(toJsonText(spell(position), arrayOf(VARIANT)))]);
    return (this.isSealed ? seal(plain) : plain).toString("base64url");
  }

  read(cursor: string): Position {
    const bytes = Buffer.from(cursor, "base64url");
    const plain = this.isSealed ? unseal(bytes) : bytes;
    const position = unspell(tryParseJson(plain.subarray(TAG_BYTES).toString()) ?? null);
    if (!isList(position) || bytes.toString("base64url") !== cursor) throw badCursor("This is not a cursor.");
    const order = orderOf(this.node);
    const isOurs = this.tag.equals(plain.subarray(0, TAG_BYTES)) && position.length === order.length;
    if (!isOurs || !order.every(({ column }, i) => fits(position[i], column.type)))
      throw badCursor("This cursor is from another query.");
    return position;
  }
}
