import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { onTestFinished } from "vitest";
import { SPARK_URL } from "./engines.ts";

const [, SPARK_PORT, PARAMETERS = "/"] = /:(\d+)(\/.*)?$/.exec(SPARK_URL) as RegExpExecArray;

/** A new self-signed certificate for localhost. */
export function certificateIn(folder: string) {
  const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -addext subjectAltName=DNS:localhost";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "pipe" });
  return { key: readFileSync(key), cert: readFileSync(cert) };
}

/** Passes bytes on to Spark until the test ends. It can drop its connections, and it ends TLS if given a certificate. */
export async function startProxy(certificate?: ReturnType<typeof certificateIn>) {
  const sockets = new Set<Socket>();
  const state = { isDown: false, sent: "" };
  function relay(client: Socket) {
    if (state.isDown) return client.destroy();
    const spark = connect(Number(SPARK_PORT), "127.0.0.1");
    client.on("data", (bytes) => (state.sent += bytes.toString("latin1")));
    for (const [from, to] of [
      [client, spark],
      [spark, client],
    ]) {
      sockets.add(from);
      from.on("error", () => to.destroy()).on("close", () => to.destroy());
      from.pipe(to);
    }
  }
  function cut() {
    state.isDown = true;
    for (const socket of sockets) socket.destroy();
  }
  const server = certificate ? createTlsServer({ ...certificate, ALPNProtocols: ["h2"] }, relay) : createServer(relay);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    cut();
    server.close();
  });
  const { port } = server.address() as AddressInfo;
  return {
    url: certificate ? `sc://localhost:${port}${PARAMETERS};use_ssl=true` : `sc://127.0.0.1:${port}${PARAMETERS}`,
    port,
    cut,
    mend: () => (state.isDown = false),
    /** The first id that the client sent, which is that of its session. */
    sessionId: () => /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/.exec(state.sent)?.[0],
  };
}
