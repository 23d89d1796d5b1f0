import type { CodegenConfig } from "@graphql-codegen/cli";
import { preset } from "reshapeql/codegen";

const config: CodegenConfig = {
  schema: "schema/demo.graphql",
  importExtension: ".ts",
  generates: {
    "examples/countries-app/src/generated/": {
      preset,
      documents: "examples/countries-app/src/*.tsx",
      presetConfig: { fragmentMasking: false },
    },
    "test/codegen/clients/generated/": {
      preset,
      documents: "test/codegen/clients/operations.ts",
      presetConfig: { fragmentMasking: { unmaskFunctionName: "unmask" } },
    },
  },
};

export default config;
