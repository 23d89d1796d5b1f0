import { readdir, readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { packageFile } from "../../types/package-file.ts";

const FOLDER = packageFile("dist/explorer");

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
};

interface Asset {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly contentType: string;
}

// A name holds a hash of the content, so each file is compressed once.
const gzipped = new Map<string, Promise<Asset["bytes"]>>();

function readGzipped(path: string): Promise<Asset["bytes"]> {
  const known = gzipped.get(path);
  if (known) return known;
  const bytes = readFile(path).then((plain) => promisify(gzip)(plain));
  gzipped.set(path, bytes);
  bytes.catch(() => gzipped.delete(path));
  return bytes;
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** The page, with `base` as the path to its assets. There is none before the first build. */
export async function readPage(base: string): Promise<string | undefined> {
  const page = await readFile(join(FOLDER, "index.html"), "utf8").catch(unlessMissing);
  return page?.replaceAll('"./assets/', () => `"${base}`);
}

/** Only a name in the folder's own listing is opened, so no spelling of a path leads out of it. */
export async function readAsset(name: string, isGzipped: boolean): Promise<Asset | undefined> {
  const folder = join(FOLDER, "assets");
  const names = await readdir(folder).catch(unlessMissing);
  if (!names?.includes(name)) return undefined;
  const contentType = CONTENT_TYPES[extname(name)] ?? "application/octet-stream";
  return { bytes: await (isGzipped ? readGzipped : readFile)(join(folder, name)), contentType };
}
