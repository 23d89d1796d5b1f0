import { dirname, resolve } from "node:path";
import type { Command, OptionValues } from "commander";
import type { Config, ServerConfig } from "../../config.ts";
import type { HandlerOptions } from "../../server/handler.ts";
import { badTransform } from "../../types/errors.ts";
import { wholeNumber } from "../flag-values.ts";
import { readJsonFile } from "../json-file.ts";
import { addSourceOptions, openFromFlags, readConfig } from "../source-options.ts";

const DEFAULTS = { host: "127.0.0.1", port: 4000, log: true, shutdownMs: 5_000 };
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

const EXAMPLES = `
Environment:
  RESHAPEQL_TOKEN          if set, clients must send "Authorization: Bearer TOKEN"
  RESHAPEQL_CURSOR_SECRET  keeps the cursors of tables with a hidden key valid across restarts

Examples:
  reshapeql serve                          the demo, on a scratch copy
  reshapeql serve shop.sqlite --port 8080
  reshapeql serve shop.sqlite --write
  reshapeql serve shop.sqlite --host 0.0.0.0 --allowed-hosts api.example.com --cors https://example.com
  reshapeql serve orders.csv people.json
  reshapeql serve --spark sc://localhost:15002`;

const commaList = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(",").map((entry) => entry.trim()),
];

/** The defaults, then the config file's `server`, then the flags. */
function settingsOf({ server = {} }: Config, flags: OptionValues, command: Command): ServerConfig & typeof DEFAULTS {
  const persistedOperations = server.persistedOperations && resolve(dirname(flags.config), server.persistedOperations);
  const given = Object.entries(flags).filter(([name]) => command.getOptionValueSource(name) === "cli");
  return { ...DEFAULTS, ...server, persistedOperations, ...Object.fromEntries(given) };
}

/** Resolves at the first signal to stop. A second one ends the process at once. */
function stopSignal(): Promise<void> {
  let isStopping = false;
  return new Promise((stop) => {
    for (const signal of STOP_SIGNALS) {
      process.on(signal, () => {
        if (isStopping) process.exit(1);
        isStopping = true;
        stop();
      });
    }
  });
}

async function serve(files: string[], flags: OptionValues, command: Command): Promise<void> {
  const [{ listen }, { isLoopback }, { LineLog }] = await Promise.all([
    import("../../server/listen.ts"),
    import("../../server/access/hosts.ts"),
    import("../../server/log.ts"),
  ]);
  const config = await readConfig(flags);
  const {
    log: isLogged,
    persistedOperations: operationsFile,
    shutdownMs,
    ...settings
  } = settingsOf(config, flags, command);
  const persistedOperations = operationsFile === undefined ? undefined : readJsonFile(operationsFile);
  const token = process.env.RESHAPEQL_TOKEN;
  const isOpenToOthers = token === undefined && !isLoopback(settings.host);
  if (isOpenToOthers && flags.write) {
    throw badTransform("--write on an address that others can reach needs a token. Set RESHAPEQL_TOKEN.");
  }
  const log = isLogged ? new LineLog(process.stderr) : undefined;
  const service = await openFromFlags(files, isOpenToOthers ? { ...flags, write: false } : flags, config);
  try {
    const stopped = stopSignal();
    const server = await listen(service, {
      ...settings,
      token,
      persistedOperations: persistedOperations as HandlerOptions["persistedOperations"],
      log: log?.write,
    });
    process.stdout.write(`${server.url}\n`);
    await stopped;
    await server.close(shutdownMs);
  } finally {
    await service.close();
    log?.flush();
  }
  // Log lines that nobody reads would keep the process alive.
  setTimeout(() => process.exit(), 1_000).unref();
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("Serve a SQLite file, data files, a Spark catalog or the demo over GraphQL")
    .argument("[files...]", "one SQLite file, or any number of data files")
    .option("--port <n>", "the port, or 0 for a free one", wholeNumber, DEFAULTS.port)
    .option("--host <address>", "the address to listen on", DEFAULTS.host)
    .option("--endpoint <path>", "the path of the GraphQL endpoint", "/graphql")
    .option("--cors <origins>", "other sites whose pages may call the server, with commas between, or *", commaList)
    .option("--allowed-hosts <names>", "names that the server is reached by, with commas between, or *", commaList)
    .option("--persisted-operations <file>", "run only the queries in this JSON object, by id")
    .option("--no-explorer", "do not serve the explorer to browsers")
    .option("--no-log", "do not log requests on stderr")
    .option(
      "--shutdown-ms <n>",
      "how long requests may go on after a signal to stop",
      wholeNumber,
      DEFAULTS.shutdownMs,
    );
  addSourceOptions(command).addHelpText("after", EXAMPLES).action(serve);
}
