// Makes a clone ready to run: installs the packages and builds, each only if it is out of date.
// This is plain JavaScript because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

function digest(paths) {
  const hash = createHash("sha256").update(process.versions.modules);
  const add = (path, isFolder) => {
    if (!isFolder) hash.update(path).update(readFileSync(path));
    else
      for (const entry of readdirSync(path, { withFileTypes: true })) add(join(path, entry.name), entry.isDirectory());
  };
  for (const path of paths) add(path, path.endsWith("/"));
  return hash.digest("hex");
}

/** Runs an npm command unless `stamp` shows that it has run on these same inputs. */
function ensure(stamp, inputs, command, before = () => {}) {
  const wanted = digest(inputs);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  console.error(`Setting up: npm ${command}`);
  before();
  // Output goes to stderr, so that the server's URL is all that stdout holds.
  const { status } = spawnSync(`npm ${command}`, {
    shell: true,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, RESHAPEQL_SETUP: "1" },
  });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, wanted);
}

// tsc leaves the output of a deleted file behind, and that would be packed.
const clearBuild = () => rmSync("dist", { recursive: true, force: true });
const build = () =>
  ensure("dist/.built", ["src/", "schema/catalog.ts", "explorer/", "package-lock.json"], "run build", clearBuild);

if (process.argv[2] === "prepare") {
  // npm has just installed, or is about to pack. Under `ensure`, the build comes next anyway.
  if (!process.env.RESHAPEQL_SETUP) build();
} else {
  ensure("node_modules/.installed", ["package-lock.json"], "ci --include=dev --loglevel=error");
  build();
}
