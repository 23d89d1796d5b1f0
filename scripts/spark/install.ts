import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const VERSION = "4.3.0";
const LEAST_JAVA = 17;
const FOLDER = fileURLToPath(new URL("../../.spark", import.meta.url));

function output(command: string, args: readonly string[]): string | undefined {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8" });
  return status === 0 ? stdout + stderr : undefined;
}

function checkJava(): void {
  const { JAVA_HOME } = process.env;
  const version = /version "(\d+)/.exec(output(JAVA_HOME ? join(JAVA_HOME, "bin/java") : "java", ["-version"]) ?? "");
  if (Number(version?.[1]) >= LEAST_JAVA) return;
  throw new Error(`Spark needs Java ${LEAST_JAVA} or later. Install it, and put it on PATH or set JAVA_HOME.`);
}

function installedHome(python: string): string | undefined {
  const [version, home] =
    output(python, ["-c", "import pyspark as p; print(p.__version__, p.__path__[0], sep='\\n')"])?.split("\n") ?? [];
  return version === VERSION ? home : undefined;
}

function install(venv: string, python: string): void {
  if (output("python3", ["-c", "import sys, venv; sys.exit(sys.version_info < (3, 10))"]) === undefined) {
    throw new Error("Spark is installed with pip. Install Python 3.10 or later, with venv, and put python3 on PATH.");
  }
  console.error(`Installing Spark ${VERSION} into ${venv}. This is done once.`);
  const commands = [
    ["python3", "-m", "venv", venv],
    [python, "-m", "pip", "install", "--quiet", `pyspark[connect]==${VERSION}`],
  ];
  for (const [command, ...args] of commands) {
    if (spawnSync(command, args, { stdio: ["ignore", 2, 2] }).status === 0) continue;
    throw new Error(`Spark could not be installed: "${[command, ...args].join(" ")}" failed.`);
  }
}

/** The folder that Spark is in. It is installed first if need be. */
export function sparkHome(folder = FOLDER): string {
  checkJava();
  const venv = join(folder, "venv");
  const python = join(venv, "bin/python");
  const found = installedHome(python);
  if (found) return found;
  install(venv, python);
  const home = installedHome(python);
  if (!home) throw new Error(`${venv} does not hold Spark ${VERSION}. Delete it and try again.`);
  return home;
}
