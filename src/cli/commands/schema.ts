import type { Command, OptionValues } from "commander";
import { printableLines } from "../../export/printable.ts";
import { addSourceOptions, openFromFlags } from "../source-options.ts";

const EXAMPLES = `
Examples:
  reshapeql schema shop.sqlite > schema.graphql
  reshapeql schema shop.sqlite --write           with the mutations`;

async function printSdl(files: string[], flags: OptionValues): Promise<void> {
  const { printSchema } = await import("graphql");
  const service = await openFromFlags(files, flags);
  try {
    process.stdout.write(`${printableLines(printSchema((await service.current()).schema))}\n`);
  } finally {
    await service.close();
  }
}

export function addSchemaCommand(program: Command): void {
  const command = program
    .command("schema")
    .description("Print the GraphQL schema that serve would give")
    .argument("[files...]", "one SQLite file, or any number of data files (default: the demo)");
  addSourceOptions(command).addHelpText("after", EXAMPLES).action(printSdl);
}
