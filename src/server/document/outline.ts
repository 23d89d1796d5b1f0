import {
  type ASTNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { type Limits, limitExceeded } from "../../types/limits.ts";

/** The standard introspection query is this deep, and passes however low `maxQueryDepth` is. */
const INTROSPECTION_DEPTH = 15;
/** Validation prints both sides' arguments to compare two fields, which is this much slower than the rest. */
const STEPS_TO_COMPARE_A_VALUE = 10;

/** A field of the response, with the fragments that select it written out and merged. */
export interface OutlineField {
  readonly key: string;
  readonly node: FieldNode;
  readonly children: readonly OutlineField[];
}

export interface Outline {
  readonly roots: readonly OutlineField[];
  readonly validationSteps: number;
}

/** A selection set, and the fragments that it is inside. Those of an inline fragment have no name. */
interface Nested {
  readonly set: SelectionSetNode | undefined;
  readonly inside: readonly string[];
}

export const isIntrospection = ({ name }: FieldNode): boolean => name.value === "__schema" || name.value === "__type";

const sizeOfAll = (nodes: readonly ASTNode[] = []): number => nodes.reduce((sum, node) => sum + sizeOf(node), 0);

/** How many values are written in a node's arguments and directives. */
function sizeOf(node: ASTNode): number {
  if (node.kind === Kind.ARGUMENT || node.kind === Kind.OBJECT_FIELD) return sizeOf(node.value);
  if (node.kind === Kind.LIST) return 1 + sizeOfAll(node.values);
  if (node.kind === Kind.OBJECT) return 1 + sizeOfAll(node.fields);
  if ("value" in node) return 1 + (String(node.value).length >> 8);
  if (node.kind === Kind.VARIABLE) return 1;
  return sizeOfAll("arguments" in node ? node.arguments : []) + sizeOfAll("directives" in node ? node.directives : []);
}

class Outliner {
  validationSteps = 0;
  readonly unused = new Set<FragmentDefinitionNode>();
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly limits: Limits;
  private selections = 0;

  constructor(document: DocumentNode, limits: Limits) {
    this.limits = limits;
    for (const node of document.definitions) {
      if (node.kind !== Kind.FRAGMENT_DEFINITION) continue;
      this.fragments.set(node.name.value, node);
      this.unused.add(node);
    }
  }

  fieldsOf(sets: readonly Nested[], depth: number, deepest: number): OutlineField[] {
    const { byKey, spreads, repeats } = this.collect(sets);
    if (byKey.size > 0 && depth > deepest) throw limitExceeded(this.limits, "maxQueryDepth");
    // Validation compares each fragment with every other and with the fields, and so each two fields of one key.
    this.spend(repeats * spreads * (spreads + byKey.size));
    return Array.from(byKey, ([key, fields]) => {
      const { node } = fields[0];
      const values = sizeOfAll(fields.map((field) => field.node));
      this.spend(repeats * (fields.length - 1) * (fields.length + values * STEPS_TO_COMPARE_A_VALUE));
      const below = isIntrospection(node) ? Math.max(deepest, INTROSPECTION_DEPTH) : deepest;
      return { key, node, children: this.fieldsOf(fields, depth + 1, below) };
    });
  }

  /** `repeats` is how often validation goes over the same fields: once more for each inline fragment around them. */
  private collect(sets: readonly Nested[]) {
    const byKey = new Map<string, (Nested & { node: FieldNode })[]>();
    let spreads = 0;
    let repeats = 1;
    const visit = ({ set, inside }: Nested, inline: number): void => {
      if (inside.length > this.limits.maxNesting) throw limitExceeded(this.limits, "maxNesting");
      repeats = Math.max(repeats, inline + 1);
      for (const node of set?.selections ?? []) {
        if (++this.selections > this.limits.maxQueryFields) throw limitExceeded(this.limits, "maxQueryFields");
        this.spend(sizeOf(node));
        if (node.kind === Kind.FIELD) {
          const key = (node.alias ?? node.name).value;
          if (!byKey.has(key)) byKey.set(key, []);
          byKey.get(key)?.push({ node, set: node.selectionSet, inside });
        } else if (node.kind === Kind.INLINE_FRAGMENT) {
          visit({ set: node.selectionSet, inside: [...inside, ""] }, inline + 1);
        } else {
          spreads++;
          const fragment = this.fragments.get(node.name.value);
          // Validation reports an unknown fragment, and a cycle.
          if (!fragment || inside.includes(node.name.value)) continue;
          this.unused.delete(fragment);
          this.spend(sizeOf(fragment));
          visit({ set: fragment.selectionSet, inside: [...inside, node.name.value] }, inline);
        }
      }
    };
    for (const nested of sets) visit(nested, 0);
    return { byKey, spreads, repeats };
  }

  private spend(steps: number): void {
    this.validationSteps += steps;
    if (this.validationSteps <= this.limits.maxValidationSteps) return;
    throw limitExceeded(this.limits, "maxValidationSteps", "Select each field fewer times.");
  }
}

/** Writes out a document that is not yet validated, and stops at the first limit on its depth, size or cost. */
export function outline(document: DocumentNode, limits: Limits): Outline {
  const outliner = new Outliner(document, limits);
  const rootsOf = (set: SelectionSetNode): OutlineField[] =>
    outliner.fieldsOf([{ set, inside: [] }], 1, limits.maxQueryDepth);
  const roots = document.definitions.flatMap((node) =>
    node.kind === Kind.OPERATION_DEFINITION ? rootsOf(node.selectionSet) : [],
  );
  // These make the document invalid, but are validated all the same.
  for (const fragment of outliner.unused) rootsOf(fragment.selectionSet);
  return { roots, validationSteps: outliner.validationSteps };
}
