import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";

const START_MS = 300_000;
const children = new Set<ChildProcess>();
const folders: string[] = [];

process.on("exit", () => {
  for (const child of children) child.kill("SIGKILL");
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/** A folder that is deleted when this process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-spark-"));
  folders.push(folder);
  return folder;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

function launch(command: string, args: readonly string[], options: SpawnOptions): ChildProcess {
  const child = spawn(command, args, options);
  children.add(child);
  return child.once("exit", () => children.delete(child));
}

/** Runs a command on this terminal, and tells whether it succeeded. */
export async function succeeds(
  command: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
): Promise<boolean> {
  const [code] = await once(launch(command, args, { stdio: "inherit", env: { ...process.env, ...env } }), "exit");
  return code === 0;
}

export interface Started {
  /** What `ready` matched. */
  readonly line: string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** Starts a server, and waits until it prints `ready`. It does not outlive this process. */
export async function startServer(
  command: string,
  args: readonly string[],
  ready: RegExp,
  options: SpawnOptions = {},
): Promise<Started> {
  const child = launch(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const recent: string[] = [];
  const line = await new Promise<string>((resolve, reject) => {
    const fail = (what: string): void => reject(new Error(`${command} ${what}:\n${recent.join("\n")}`));
    setTimeout(() => fail("was not ready in time"), START_MS).unref();
    child.once("error", reject).once("close", () => fail("ended before it was ready"));
    for (const input of [child.stdout, child.stderr] as Readable[]) {
      createInterface({ input }).on("line", (printed) => {
        if (recent.push(printed) > 30) recent.shift();
        const [match] = ready.exec(printed) ?? [];
        if (match) resolve(match);
      });
    }
  });
  async function stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    if (children.has(child) && child.kill(signal)) await once(child, "exit");
  }
  return { line, stop };
}
