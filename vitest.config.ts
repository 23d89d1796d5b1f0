import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // These two need Chromium and Java, and have commands of their own.
    exclude: ["test/browser/**", "test/spark/**"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // The default of one second fails on a busy machine.
    expect: { poll: { timeout: 30_000 } },
    isolate: false,
    // Vitest leaves a core free, but many tests mostly wait for a server.
    maxWorkers: "100%",
    // graphql ships as both CommonJS and ESM; Node picks the first, and two copies do not mix.
    alias: [{ find: /^graphql$/, replacement: "graphql/index.js" }],
  },
});
