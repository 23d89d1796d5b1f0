// Installs Spark if need be, starts it, runs test/spark against it, and stops it.
//   tsx scripts/spark/test.ts [--tables FOLDER -- CHECK...]
// With --tables, the same Spark then serves those tables to the command CHECK (see cases.ts).
import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { SESSION_SETTINGS } from "../../src/engine/spark/connect/settings.ts";
import { checkServed } from "./cases.ts";
import { scratchFolder, succeeds } from "./processes.ts";
import { startConnectServer } from "./server.ts";

const VITEST = fileURLToPath(new URL("../../node_modules/vitest/vitest.mjs", import.meta.url));
const CONFIG = fileURLToPath(new URL("../../test/spark/vitest.config.ts", import.meta.url));

/** For thousands of queries on tiny tables, compiling each one costs more than it saves. */
const FOR_TINY_TABLES = {
  "spark.master": "local[2]",
  "spark.driver.memory": "1500m",
  "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -XX:+UseSerialGC",
  "spark.sql.shuffle.partitions": 2,
  "spark.sql.adaptive.enabled": false,
  "spark.sql.codegen.wholeStage": false,
  "spark.sql.codegen.factoryMode": "NO_CODEGEN",
  "spark.sql.timestampNanosTypes.enabled": true,
  // Short, so that a long result must be reattached to.
  "spark.connect.execute.reattachable.senderMaxStreamSize": "1m",
};

/** On a busy machine, a process that has stalled must not be taken for dead. */
const PATIENT = {
  "spark.connect.grpc.keepAlive.enabled": false,
  "spark.network.timeout": "1h",
};

/** The opposite of each switch that a session sets, so that the tests show that a cluster's defaults do not matter. */
const CONTRARY = {
  ...Object.fromEntries(
    Object.entries(SESSION_SETTINGS)
      .filter(([, value]) => value === "true" || value === "false")
      .map(([name, value]) => [name, value === "false"]),
  ),
  "spark.sql.session.timeZone": "Asia/Kathmandu",
  "spark.sql.timestampType": "TIMESTAMP_NTZ",
  "spark.sql.mapKeyDedupPolicy": "LAST_WIN",
  "spark.sql.legacy.timeParserPolicy": "LEGACY",
};

async function main(): Promise<boolean> {
  const { values, positionals: check } = parseArgs({ options: { tables: { type: "string" } }, allowPositionals: true });
  if ((values.tables === undefined) !== (check.length === 0)) {
    throw new Error("Give --tables FOLDER together with a command after --, or neither.");
  }
  const token = randomUUID();
  const settings = { ...FOR_TINY_TABLES, ...PATIENT, ...CONTRARY, "spark.connect.authenticate.token": token };
  const server = await startConnectServer(0, scratchFolder(), settings);
  const url = `sc://127.0.0.1:${server.line}/;token=${token}`;
  try {
    const passed = await succeeds(process.execPath, [VITEST, "run", "--config", CONFIG], { RESHAPEQL_TEST_SPARK: url });
    return (values.tables === undefined || (await checkServed(url, values.tables, check))) && passed;
  } finally {
    await server.stop();
  }
}

try {
  process.exitCode = (await main()) ? 0 : 1;
} catch (error) {
  console.error(`Error: ${(error as Error).message}`);
  process.exit(1);
}
