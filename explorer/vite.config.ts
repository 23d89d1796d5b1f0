import { defineConfig, type Plugin } from "vite";
import { functionReference } from "../src/expr/registry.ts";

/** GraphiQL's style sheet holds half a megabyte of fonts. The page uses the system's. */
const withoutInlineFonts: Plugin = {
  name: "without-inline-fonts",
  enforce: "pre",
  transform: {
    filter: { id: /graphiql\/dist\/style\.css$/ },
    handler: (css: string): string => css.replace(/@font-face\s*\{[^}]*\}/g, ""),
  },
};

export default defineConfig({
  base: "./",
  logLevel: "warn",
  plugins: [withoutInlineFonts],
  define: { FUNCTION_REFERENCE: JSON.stringify(functionReference()) },
  worker: { format: "es" },
  build: {
    outDir: "../dist/explorer",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
    // React libraries say "use client", which means nothing in a page with no server side.
    rolldownOptions: { checks: { moduleLevelDirective: false, bundlerTimings: false } },
  },
});
