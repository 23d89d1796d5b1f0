import type { Command, OptionValues } from "commander";
import { addSourceOptions, openFromFlags, wholeNumber } from "../source-options.ts";

const EXAMPLES = `
Examples:
  reshapeql serve                          the demo, on a scratch copy
  reshapeql serve shop.sqlite --port 8080
  reshapeql serve shop.sqlite --write
  reshapeql serve orders.csv people.json
  reshapeql serve --spark sc://localhost:15002`;

async function serve(files: string[], flags: OptionValues): Promise<void> {
  const { listen } = await import("../../server/listen.ts");
  const service = await openFromFlags(files, flags);
  const server = await listen(service, { host: flags.host, port: flags.port });
  process.stdout.write(`${server.url}\n`);
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.on(signal, async () => {
      await server.close();
      await service.close();
      process.exit();
    });
  }
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("Serve a SQLite file, data files, a Spark catalog or the demo over GraphQL")
    .argument("[files...]", "one SQLite file, or any number of data files")
    .option("--port <n>", "the port, or 0 for a free one", wholeNumber, 4000)
    .option("--host <address>", "the address to listen on", "127.0.0.1");
  addSourceOptions(command).addHelpText("after", EXAMPLES).action(serve);
}
