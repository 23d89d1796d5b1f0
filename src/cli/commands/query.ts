import { type Command, InvalidArgumentError, Option, type OptionValues } from "commander";
import { addSourceOptions, openFromFlags } from "../source-options.ts";

const EXAMPLES = `
csv and jsonl give every row, unless the query has first or last. Their columns are the
fields of nodes if that is selected, and otherwise all the reshaped columns.

Examples:
  reshapeql query shop.sqlite '{ tables { name columns { name type } } }'
  reshapeql query posts.json '{ posts(explode: "tags") { rows } }' --format table
  reshapeql query shop.sqlite '{ orders(explode: "items") { rows } }' --format csv > items.csv`;

function jsonObject(text: string): object {
  try {
    const value = JSON.parse(text);
    if (value?.constructor === Object) return value;
  } catch {
    // Refused below, like any other text that is no object.
  }
  throw new InvalidArgumentError('Give a JSON object, such as {"least": 10}.');
}

async function query(words: string[], flags: OptionValues, command: Command): Promise<void> {
  if (words.length < 2 && flags.spark === undefined) command.error("error: give a file, then a query");
  const { runQuery } = await import("../run-query.ts");
  const service = await openFromFlags(words.slice(0, -1), flags);
  try {
    await runQuery(await service.current(), words[words.length - 1], flags.variables, flags.format);
  } finally {
    await service.close();
  }
}

export function addQueryCommand(program: Command): void {
  const command = program
    .command("query")
    .description("Run one GraphQL query with no server, or export its result")
    .usage("[options] <file...> <query>")
    .argument("<arguments...>", "one SQLite file or any number of data files, then the query")
    .addOption(
      new Option("--format <format>", "how to print the result")
        .choices(["json", "table", "csv", "jsonl"])
        .default("json"),
    )
    .option("--variables <json>", "the query's variables", jsonObject);
  addSourceOptions(command).addHelpText("after", EXAMPLES).action(query);
}
