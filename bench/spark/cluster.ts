import { join } from "node:path";
import { freePort, type Started, scratchFolder } from "../../scripts/spark/processes.ts";
import { startConnectServer, startSparkClass } from "../../scripts/spark/server.ts";
import { reshapeql } from "../server.ts";

const WORKERS = 2;
const MEMORY = "2g";

/** A standalone master, its workers with one core each, and a Spark Connect server, all on loopback. */
export interface Cluster {
  readonly url: string;
  /** Kills the Spark Connect server. The master and the workers go on. */
  kill(): Promise<void>;
  restart(): Promise<void>;
  stop(): Promise<void>;
}

/** Node's arguments for a reshapeql server in front of a cluster. */
export const serving = ({ url }: Cluster, ...flags: string[]): string[] => reshapeql(`--spark=${url}`, ...flags);

export async function startCluster(): Promise<Cluster> {
  const folder = scratchFolder();
  const onLoopback = ["--host", "127.0.0.1", "--webui-port", "0"];
  const masterPort = await freePort();
  const master = `spark://127.0.0.1:${masterPort}`;
  const daemons: Started[] = [
    await startSparkClass(
      ["org.apache.spark.deploy.master.Master", ...onLoopback, "--port", String(masterPort)],
      /I have been elected leader/,
      folder,
      { SPARK_MASTER_OPTS: "-Dspark.master.rest.enabled=false" },
    ),
  ];
  for (let i = 0; i < WORKERS; i++) {
    const share = ["--cores", "1", "--memory", MEMORY, "--work-dir", join(folder, `worker-${i}`)];
    const args = ["org.apache.spark.deploy.worker.Worker", ...onLoopback, ...share, master];
    daemons.push(await startSparkClass(args, /Successfully registered with master/, folder));
  }
  const port = await freePort();
  const connect = (): Promise<Started> =>
    startConnectServer(port, folder, {
      "spark.master": master,
      "spark.driver.memory": MEMORY,
      "spark.executor.memory": MEMORY,
      "spark.sql.shuffle.partitions": 2 * WORKERS,
      // The default catalog is in memory, and would not outlive the restart.
      "spark.sql.catalogImplementation": "hive",
    });
  let server = await connect();
  return {
    url: `sc://127.0.0.1:${port}`,
    kill: () => server.stop("SIGKILL"),
    async restart(): Promise<void> {
      server = await connect();
    },
    async stop(): Promise<void> {
      for (const started of [server, ...daemons.toReversed()]) await started.stop();
    },
  };
}
