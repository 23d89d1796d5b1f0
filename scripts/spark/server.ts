import { join } from "node:path";
import { sparkHome } from "./install.ts";
import { type Started, startServer } from "./processes.ts";

export type Settings = Readonly<Record<string, string | number | boolean>>;

/** Runs one of Spark's programs in `folder`, listening only on loopback. */
export function startSparkClass(
  args: readonly string[],
  ready: RegExp,
  folder: string,
  env: NodeJS.ProcessEnv = {},
): Promise<Started> {
  const home = sparkHome();
  const local = {
    SPARK_HOME: home,
    SPARK_LOCAL_IP: "127.0.0.1",
    SPARK_LOCAL_DIRS: folder,
    SPARK_SCALA_VERSION: "2.13",
  };
  return startServer(join(home, "bin/spark-class"), args, ready, {
    cwd: folder,
    env: { ...process.env, ...local, ...env },
  });
}

/** Its `line` is the port that it listens on. Given 0, it picks a free one. */
export function startConnectServer(port: number, folder: string, settings: Settings): Promise<Started> {
  const all: Settings = {
    "spark.connect.grpc.binding.address": "127.0.0.1",
    "spark.connect.grpc.binding.port": port,
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": false,
    ...settings,
  };
  const args = [
    "org.apache.spark.deploy.SparkSubmit",
    ...["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"],
    ...Object.entries(all).flatMap(([name, value]) => ["--conf", `${name}=${value}`]),
    "spark-internal",
  ];
  return startSparkClass(args, /(?<=Spark Connect server started at: \S+:)\d+$/, folder);
}
