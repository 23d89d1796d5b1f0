import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

export default defineConfig({
  root: resolve(import.meta.dirname, "../.."),
  test: {
    ...base.test,
    include: ["test/browser/**/*.test.ts"],
    exclude: [],
    // One Chromium keeps two cores busy.
    fileParallelism: false,
  },
});
