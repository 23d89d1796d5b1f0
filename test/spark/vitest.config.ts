import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import main from "../../vitest.config.ts";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    include: ["test/spark/**/*.test.ts"],
    alias: main.test?.alias,
    // There is one Spark, and some tests keep all its cores busy.
    fileParallelism: false,
    isolate: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
    // gRPC reads the name as it loads. The TLS test writes the file.
    env: { GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: join(tmpdir(), `reshapeql-roots-${process.pid}.pem`) },
  },
});
