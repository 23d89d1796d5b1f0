import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

// These drive the built command, which `npm test` builds first.
export const BIN = resolve(import.meta.dirname, "../../dist/src/cli/main.js");

export function runCli(args: string[], options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", ...options });
  return { status, stdout, stderr };
}

export async function post(url: string, query: string, variables?: object, headers = {}) {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body: JSON.stringify({ query, variables }),
  });
  return response.json();
}

/** Starts `reshapeql serve` on a free port. */
export async function startServer(args: string[] = [], { env = {}, nodeFlags = [] as string[] } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, BIN, "serve", ...args, "--port", "0"], {
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  child.stderr.on("data", (chunk) => {
    output.stderr += chunk;
  });
  const exited = once(child, "exit");
  const url = await new Promise<string>((found, failed) => {
    exited.then(() => failed(new Error(`serve ended early: ${output.stderr}`)));
    child.stdout.on("data", (chunk) => {
      output.stdout += chunk;
      const printed = output.stdout.match(/http:\/\/\S+\/graphql/)?.[0];
      if (printed) found(printed);
    });
  });
  return {
    url,
    child,
    output,
    ask: (query: string, variables?: object, headers?: object) => post(url, query, variables, headers),
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
