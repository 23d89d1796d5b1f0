import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { fixture, read } from "../read-sample.ts";

const TEXT = "id,name\n1,Zoë “€”\n";
const bytes = (text: string) => Buffer.from(text, "latin1");
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const FILLER = "1,plain\n".repeat(9000);

describe("encodings", () => {
  it.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16", utf16(`\ufeff${TEXT}`)],
    ["UTF-16 without a mark", utf16(TEXT)],
    ["big-endian UTF-16", utf16(`\ufeff${TEXT}`).swap16()],
    ["Windows-1252", bytes("id,name\n1,Zo\xeb \x93\x80\x94\n")],
    ["gzipped UTF-16", gzipSync(utf16(`\ufeff${TEXT}`))],
  ])("reads %s", async (_, content) => {
    expect(await read(content)).toMatchObject({ schema: "id bigint, name string", rows: [[1, "Zoë “€”"]] });
  });

  it("finds Windows-1252 by one late byte, and says so", async () => {
    const { rows, notes } = await read(bytes(`id,name\n${FILLER}2,caf\xe9`));
    expect(rows.at(-1)).toEqual([2, "café"]);
    expect(notes).toEqual([expect.stringMatching(/windows-1252: "café".*--encoding/)]);
  });

  it.each([0, 1, 2, 3])("keeps characters whole across chunks, shifted by %i", async (shift) => {
    const long = "x".repeat(shift) + "😀".repeat(17_000);
    expect((await read(`a\n${long}`)).rows).toEqual([[long]]);
  });

  it.each([
    ["windows-1252", "Besançon Köln São Tromsø Málaga"],
    ["windows-1250", "Łódź Gdańsk Białystok Częstochowa"],
    ["windows-1250", "Plzeň Třebíč Děčín Žatec"],
    ["windows-1254", "İzmir Eskişehir Elazığ Çorum"],
    ["windows-1251", "Москва Самара Пермь"],
    ["windows-1253", "Αθήνα Πάτρα Βόλος"],
    ["macintosh", "Besançon Köln Málaga Zürich"],
  ])("knows %s by the spelling of %s, and says so", async (encoding, text) => {
    const letters = new TextDecoder(encoding).decode(
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
      { stream: true },
    );
    const { rows, notes } = await read(Uint8Array.from(`id,name\n1,${text}\n`, (letter) => letters.indexOf(letter)));
    expect(rows).toEqual([[1, text]]);
    expect(notes).toEqual([expect.stringContaining(`read as ${encoding}`)]);
  });

  it("asks for an encoding that it cannot tell, and then reads it", async () => {
    const japanese = bytes("id,name\n1,\x93\x8c\x8b\x9e\x93\x73\n");
    await expect(read(japanese)).rejects.toThrow(/line 2: The text is not UTF-8.*--encoding/);
    expect((await read(japanese, { encoding: "shift_jis" })).rows).toEqual([[1, "東京都"]]);
  });

  it("names the line that breaks a UTF-8 file", async () => {
    const mixed = Buffer.concat([Buffer.from(TEXT + FILLER), bytes("2,caf\xe9\n")]);
    await expect(read(mixed)).rejects.toThrow("line 9003: The text is not UTF-8");
  });

  it("refuses an unknown encoding", async () => {
    await expect(read(TEXT, { encoding: "klingon" })).rejects.toThrow('Unknown --encoding "klingon"');
  });
});

describe("formats", () => {
  it.each([
    ["data.txt", '[{"a":1,"b":2}]'],
    ["data.csv", '{"a":1,"b":2}'],
    ["data.json", "a,b\n1,2\n"],
    ["data.xlsx", "a\tb\n1\t2\n"],
    ["DATA.CSV.GZ", gzipSync("a;b\n1;2\n")],
    ["export.zip", fixture("one.zip")],
  ])("knows %s by its content", async (name, content) => {
    expect(await read(content, {}, name)).toMatchObject({ schema: "a bigint, b bigint", rows: [[1, 2]] });
  });

  it("does not take bracketed column names for JSON", async () => {
    expect((await read("[id],[name]\n1,a\n")).schema).toBe("[id] bigint, [name] string");
  });

  it.each([
    ["", "The file is empty."],
    [bytes("\xd0\xcf\x11\xe0\xa1\xb1"), "an old .xls workbook"],
    [bytes("SQLite format 3\0"), "a SQLite database"],
    [fixture("two.zip"), "a zip archive of several files"],
    ["<!DOCTYPE html><p>Not found", "HTML or XML"],
    [bytes("\x89PNG\r\n\x1a\n\0\0\0\r"), "This is not text"],
    [bytes("\xff\xfe\0\0a\0\0\0"), "UTF-32"],
    [gzipSync(TEXT + FILLER).subarray(0, -12), "The gzip file is damaged or cut short"],
  ])("names the cause of a refusal (%#)", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
