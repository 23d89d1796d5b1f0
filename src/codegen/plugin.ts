import { preset as clientPreset } from "@graphql-codegen/client-preset";
import { buildASTSchema, type DocumentNode, type GraphQLSchema } from "graphql";
import { withExactFields } from "./exact-fields.ts";
import { hideStrings, revealInCode, revealStrings } from "./exact-strings.ts";
import { readSchema } from "./schema-model.ts";
import { withFileLines, withTemplateValue } from "./templates.ts";
import { scalarTypes } from "./typescript.ts";

type Preset = typeof clientPreset;
type Plugin = Parameters<Preset["buildGeneratesSection"]>[0]["pluginMap"][string];

/** Only the plugin that writes types sees the rewritten schema and documents, so requests are sent as written. */
const withExactTypes = (stock: Plugin): Plugin => ({
  ...stock,
  plugin(schema: GraphQLSchema, files, config, info) {
    const written = files.map((file) => file.document as DocumentNode);
    const exact = withExactFields(readSchema(schema), written, {
      inlinesFragments: (config.inlineFragmentTypes ?? "inline") === "inline",
      immutable: config.immutableTypes ?? false,
    });
    const rewritten = files.map((file, i) => ({ ...file, document: exact.documents[i] }));
    return stock.plugin(exact.schema, rewritten, config, info);
  },
});

const withExactStrings = (stock: Plugin): Plugin => ({
  ...stock,
  async plugin(schema, files, config, info) {
    // Persisted documents and their hashes are made in this hook.
    const { documentMode = "documentNode", unstable_onExecutableDocumentNode: onDocument } = config;
    const output = await stock.plugin(
      schema,
      files.map((file) => ({ ...file, document: hideStrings(file.document as DocumentNode) })),
      { ...config, unstable_onExecutableDocumentNode: (node: DocumentNode) => onDocument?.(revealStrings(node)) },
      info,
    );
    const parts = typeof output === "string" ? { content: output } : output;
    return { ...parts, content: revealInCode(parts.content, documentMode.startsWith("documentNode")) };
  },
});

const WRAPPERS = { "typescript-operations": withExactTypes, "typed-document-node": withExactStrings };

/**
 * GraphQL Code Generator's client preset, with exact types for `rows` and `asJson`, and with every transform checked.
 * It takes the client preset's options.
 */
export const preset: Preset = {
  ...clientPreset,
  async buildGeneratesSection(options) {
    const { prefix } = readSchema(options.schemaAst ?? buildASTSchema(options.schema));
    const { scalars: chosen } = options.config;
    const scalars = typeof chosen === "string" ? chosen : { ...scalarTypes(prefix), ...chosen };
    const outputs = await clientPreset.buildGeneratesSection({
      ...options,
      // Without type imports, the output does not compile under `verbatimModuleSyntax`, which Vite's templates set.
      config: { useTypeImports: true, ...options.config, scalars },
      documents: options.documents.map(withFileLines).map(withTemplateValue),
    });
    return outputs.map((output) => {
      const pluginMap = { ...output.pluginMap };
      for (const [name, wrap] of Object.entries(WRAPPERS)) if (pluginMap[name]) pluginMap[name] = wrap(pluginMap[name]);
      return { ...output, pluginMap };
    });
  },
};
