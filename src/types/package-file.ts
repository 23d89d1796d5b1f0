import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const root = dirname(createRequire(import.meta.url).resolve("reshapeql/package.json"));

/** The path of a file that ships in the package, whether this runs from the source or from the build. */
export const packageFile = (path: string): string => join(root, path);
