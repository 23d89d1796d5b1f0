import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { makePosts } from "./posts.ts";
import { makeShop } from "./shop.ts";

const MAKERS = { posts: makePosts, shop: makeShop };

/** A generated SQLite file. */
export interface Dataset {
  readonly file: string;
  readonly rows: number;
}

export function benchFile(name: string): string {
  const folder = new URL("../.bench/", import.meta.url);
  mkdirSync(folder, { recursive: true });
  return fileURLToPath(new URL(name, folder));
}

/** Makes a file unless an earlier run has. It gets its name only once it is whole. */
export function kept(file: string, make: (file: string) => void): string {
  if (existsSync(file)) return file;
  console.error(`Generating ${file}`);
  const partial = `${file}.part`;
  rmSync(partial, { force: true });
  make(partial);
  renameSync(partial, file);
  return file;
}

export function dataset(name: keyof typeof MAKERS, rows: number): Dataset {
  return { file: kept(benchFile(`${name}-${rows}.db`), (file) => MAKERS[name](file, rows)), rows };
}
