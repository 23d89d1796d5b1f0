import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { timed } from "./timing.ts";

export interface Server {
  readonly url: string;
  readonly startMs: number;
  /** The most resident memory so far. Only Linux tells. */
  peakBytes(): number | undefined;
}

const pathTo = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export const reshapeql = (file: string, ...flags: string[]): string[] => [
  pathTo("../dist/src/cli/main.js"),
  ...["serve", file, "--port", "0", "--no-log", ...flags],
];

export const drizzleGraphql = (file: string): string[] => [
  ...["--import", import.meta.resolve("tsx")],
  ...[pathTo("peers/drizzle-server.ts"), file],
];

function peakBytesOf(pid: number | undefined): number | undefined {
  if (process.platform !== "linux") return undefined;
  return Number(/VmHWM:\s*(\d+) kB/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) * 1024;
}

/** Runs Node with `args`, as a server that prints its URL, for as long as `use` takes. */
export async function withServer<T>(args: readonly string[], use: (server: Server) => Promise<T>): Promise<T> {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  try {
    const { ms, value: line } = await timed(() => createInterface(child.stdout)[Symbol.asyncIterator]().next());
    if (line.done) throw new Error(`The server ended before it was ready: node ${args.join(" ")}`);
    return await use({ url: line.value, startMs: ms, peakBytes: () => peakBytesOf(child.pid) });
  } finally {
    child.kill();
    await closed;
  }
}
