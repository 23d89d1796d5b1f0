import {
  type DocumentNode,
  extendSchema,
  type GraphQLScalarType,
  type GraphQLSchema,
  type InlineFragmentNode,
  Kind,
  parse,
  visit,
} from "graphql";
import { findJsonFields, fragmentsIn } from "./json-fields.ts";
import type { SchemaModel } from "./schema-model.ts";
import { typeScriptOf } from "./typescript.ts";

interface ExactOptions {
  /** Whether a fragment's fields are written out wherever it is spread, rather than masked. */
  readonly inlinesFragments: boolean;
  readonly immutable: boolean;
}

/** Gives each spread in an operation its own copy of the fragment's fields, and so its own types. */
function inlineFragments(documents: readonly DocumentNode[]): DocumentNode[] {
  const fragments = fragmentsIn(documents);
  return documents.map((document) =>
    visit(document, {
      FragmentDefinition: () => false,
      FragmentSpread({ name, directives }): InlineFragmentNode | undefined {
        const fragment = fragments.get(name.value);
        if (!fragment) return undefined;
        const selectionSet = visit(fragment.selectionSet, { Field: { leave: (field) => ({ ...field }) } });
        return { kind: Kind.INLINE_FRAGMENT, typeCondition: fragment.typeCondition, directives, selectionSet };
      },
    }),
  );
}

/**
 * A GraphQL field has one type, and `rows` needs one for each place where it is selected. So each such place becomes
 * an alias of a new field, whose type is a new scalar that stands for the exact TypeScript type.
 */
export function withExactFields(
  model: SchemaModel,
  written: readonly DocumentNode[],
  { inlinesFragments, immutable }: ExactOptions,
): { schema: GraphQLSchema; documents: readonly DocumentNode[] } {
  const documents = inlinesFragments ? inlineFragments(written) : written;
  // The fragments' own types come from where they are spread, which only the documents as written show.
  const found = new Map([
    ...(inlinesFragments ? findJsonFields(model, documents) : []),
    ...findJsonFields(model, written),
  ]);
  const fields = new Map(
    Array.from(found, ([node, { parent, types }], i) => {
      const choices = new Set(types.map((type) => typeScriptOf(type, immutable)));
      return [node, { parent, name: `_reshapeql${i}`, typeScript: [...choices].join(" | ") }];
    }),
  );
  if (fields.size === 0) return { schema: model.schema, documents: written };

  const extensions = Array.from(fields, ([node, { parent, name }]) => {
    const type = node.name.value === "rows" ? `[${name}!]!` : name;
    return `scalar ${name} extend type ${parent} { ${name}: ${type} }`;
  });
  const schema = extendSchema(model.schema, parse(extensions.join("\n")), { assumeValid: true });
  for (const { name, typeScript } of fields.values())
    (schema.getType(name) as GraphQLScalarType).extensions = { codegenScalarType: typeScript };

  const aliased = documents.map((document) =>
    visit(document, {
      Field(node) {
        const field = fields.get(node);
        return field && { ...node, alias: node.alias ?? node.name, name: { ...node.name, value: field.name } };
      },
    }),
  );
  return { schema, documents: aliased };
}
