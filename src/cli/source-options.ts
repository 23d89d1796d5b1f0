import { type Command, Option, type OptionValues } from "commander";
import type { Config } from "../config.ts";
import { printable } from "../export/printable.ts";
import type { Service } from "../service.ts";
import { badTransform } from "../types/errors.ts";
import { LIMIT_NAMES, LIMITS, limitFlag } from "../types/limits.ts";
import { databaseFor } from "./files.ts";
import { wholeNumber } from "./flag-values.ts";
import { readJsonFile } from "./json-file.ts";
import { addReadOptions, readOptionsOf } from "./read-options.ts";

// What `serve`, `query` and `schema` share: the flags that say where the data is, and opening it.

export function addSourceOptions(command: Command): Command {
  command
    .option("--write", "allow mutations")
    .option("--config <file>", "a JSON file that declares types and views, hides tables and columns, and sets limits")
    .option("--spark <url>", "use a Spark catalog in place of files: sc://HOST:PORT");
  for (const name of LIMIT_NAMES) {
    const { what, value } = LIMITS[name];
    command.addOption(
      new Option(`${limitFlag(name)} <n>`, `${what} (default: ${value})`).argParser(wholeNumber).helpGroup("Limits:"),
    );
  }
  return addReadOptions(command);
}

const warn = (message: string): void => void process.stderr.write(`Warning: ${printable(message)}\n`);

export async function readConfig(flags: OptionValues): Promise<Config> {
  return flags.config === undefined ? {} : (await import("../config.ts")).checkConfig(readJsonFile(flags.config));
}

/** Opens the named files, or Spark, or with neither the demo. A caller that has read the config passes it on. */
export async function openFromFlags(files: readonly string[], flags: OptionValues, read?: Config): Promise<Service> {
  const { openService } = await import("../service.ts");
  const fromFile = read ?? (await readConfig(flags));
  const flagged = LIMIT_NAMES.filter((name) => flags[name] !== undefined).map((name) => [name, flags[name]]);
  const config: Config = { ...fromFile, limits: { ...fromFile.limits, ...Object.fromEntries(flagged) } };
  if (flags.spark !== undefined) {
    if (files.length > 0) throw badTransform("Give either files or --spark, not both.");
    return openService({ spark: flags.spark }, { config, write: flags.write, onWarning: warn });
  }
  const { path, isScratch } = await databaseFor(files, readOptionsOf(flags));
  const isDemo = files.length === 0;
  if (flags.write && isScratch && !isDemo) {
    throw badTransform(
      "Writes to a data file would be lost. Load it with reshapeql import, and serve that database with --write.",
    );
  }
  return openService(path, { config, write: flags.write ?? isDemo, onWarning: warn });
}
