import { readdir, readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { packageFile } from "../../types/package-file.ts";

const FOLDER = packageFile("dist/explorer");

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
};

export interface Asset {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly contentType: string;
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
export async function readAsset(name: string): Promise<Asset | undefined> {
  const folder = join(FOLDER, "assets");
  const names = await readdir(folder).catch(unlessMissing);
  if (!names?.includes(name)) return undefined;
  const contentType = CONTENT_TYPES[extname(name)] ?? "application/octet-stream";
  return { bytes: await readFile(join(folder, name)), contentType };
}
