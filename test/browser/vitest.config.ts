import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

export default defineConfig({
  root: resolve(import.meta.dirname, "../.."),
  test: {
    ...base.test,
    include: ["test/browser/**/*.test.ts"],
    exclude: [],
    // These only end a test that has failed, and so are far beyond what a busy machine needs.
    testTimeout: 600_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 120_000 } },
    // One Chromium keeps two cores busy.
    fileParallelism: false,
  },
});
