import { createRequire } from "node:module";
import { defineConfig } from "vite";
import { functionReference } from "../src/expr/registry.ts";

const besideGraphiql = createRequire(import.meta.resolve("graphiql/package.json"));

// GraphiQL's own plugins are its dependencies and not ours, so their style sheets are found from there.
const pluginSheets = ["doc-explorer", "history", "query-builder", "collections"]
  .map((name) => `@graphiql/plugin-${name}/style.css`)
  .map((sheet) => ({ find: sheet, replacement: besideGraphiql.resolve(sheet) }));

export default defineConfig({
  base: "./",
  logLevel: "warn",
  define: { FUNCTION_REFERENCE: JSON.stringify(functionReference()) },
  resolve: { alias: pluginSheets },
  worker: { format: "es" },
  build: {
    outDir: "../dist/explorer",
    emptyOutDir: true,
    license: { fileName: "LICENSES.md" },
    // The page's policy allows fonts only as files.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
    // React libraries say "use client", which means nothing in a page with no server side.
    rolldownOptions: { checks: { moduleLevelDirective: false, bundlerTimings: false } },
  },
});
