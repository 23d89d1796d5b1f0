import { readFileSync } from "node:fs";
import { badTransform } from "../types/errors.ts";

export function readJsonFile(file: string): unknown {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    throw badTransform(`${JSON.stringify(file)} cannot be read (${(error as NodeJS.ErrnoException).code}).`);
  }
  // Windows editors and PowerShell save UTF-16, or UTF-8 with a byte-order mark, which the decoder drops.
  const encoding = { 65534: "utf-16le", 65279: "utf-16be" }[bytes[0] * 256 + bytes[1]] ?? "utf-8";
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    throw badTransform(`${JSON.stringify(file)} is not JSON in UTF-8: ${(error as Error).message}`);
  }
}
