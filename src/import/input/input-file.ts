import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { type FileHandle, open, stat, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { badTransform } from "../../types/errors.ts";
import { damaged } from "../source-table.ts";

const CHUNK_BYTES = 64 * 1024;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file.",
  ENOTDIR: "There is no such file.",
  EACCES: "Permission to read the file is denied.",
  EISDIR: "This is a folder. Name a file in it.",
};

/** Copies a stream to a file that has no name, so that not even a kill leaves it behind. */
async function spool(source: AsyncIterable<Buffer>): Promise<FileHandle> {
  const path = join(tmpdir(), `reshapeql-${randomUUID()}`);
  const handle = await open(path, "wx+", 0o600);
  try {
    await unlink(path);
    for await (const chunk of source) await handle.appendFile(chunk);
    return handle;
  } catch (error) {
    await handle.close();
    throw error;
  }
}

async function openSeekable(path: string): Promise<FileHandle> {
  try {
    if (path === "-") return await spool(process.stdin);
    return (await stat(path)).isFile() ? await open(path) : await spool(createReadStream(path));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw badTransform(REASONS[code] ?? `The file cannot be read (${message}).`);
  }
}

/** A file, a pipe or standard input, gzipped or not, as bytes that can be read more than once. */
export class InputFile {
  handle: FileHandle;
  /** Fixed at the start, so that every pass sees the same rows of a file that is growing. */
  size = 0;
  readonly report: (fraction: number) => void;
  private gzipped = false;

  private constructor(handle: FileHandle, report: (fraction: number) => void) {
    this.handle = handle;
    this.report = report;
  }

  /** `-` is standard input. `report` hears how far each pass has come. */
  static async open(path: string, report: (fraction: number) => void): Promise<InputFile> {
    const input = new InputFile(await openSeekable(path), report);
    await input.measure();
    return input;
  }

  /** Bytes as they are stored. */
  async slice(start: number, end: number): Promise<Buffer<ArrayBuffer>> {
    const buffer = Buffer.alloc(Math.max(0, Math.min(end, this.size) - start));
    const { bytesRead } = await this.handle.read(buffer, 0, buffer.length, start);
    return buffer.subarray(0, bytesRead);
  }

  /** The content from its start, unpacked. */
  async *chunks(): AsyncGenerator<Buffer> {
    if (!this.gzipped) return yield* this.stored();
    try {
      // A fault in either stream ends the loop over the last, so the callback has nothing to do.
      const gunzip = createGunzip({ chunkSize: CHUNK_BYTES });
      yield* pipeline(Readable.from(this.stored(), { objectMode: false }), gunzip, () => {});
    } catch (error) {
      throw damaged("gzip file", error);
    }
  }

  async head(): Promise<Buffer> {
    for await (const chunk of this.chunks()) return chunk;
    return Buffer.alloc(0);
  }

  /** Makes `handle` and `slice` give the unpacked content, for formats that are not read in order. */
  async unpack(): Promise<void> {
    if (this.gzipped) await this.replace(this.chunks());
  }

  /** Goes on with other content, such as the one file in a zip archive. */
  async replace(content: AsyncIterable<Buffer>): Promise<void> {
    const copy = await spool(content);
    await this.close();
    this.handle = copy;
    await this.measure();
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private async measure(): Promise<void> {
    this.size = (await this.handle.stat()).size;
    this.gzipped = (await this.slice(0, 2)).toString("hex") === "1f8b";
  }

  private async *stored(): AsyncGenerator<Buffer> {
    for (let start = 0; start < this.size; start += CHUNK_BYTES) {
      yield await this.slice(start, start + CHUNK_BYTES);
      this.report(Math.min(1, (start + CHUNK_BYTES) / this.size));
    }
  }
}
