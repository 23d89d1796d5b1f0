import {
  __Schema,
  __Type,
  defaultFieldResolver,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getIntrospectionQuery,
  getNamedType,
  isObjectType,
  Kind,
  parse,
} from "graphql";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "../../types/limits.ts";
import { isIntrospection, type OutlineField, outline } from "./outline.ts";

/** A field costs more to make than its few bytes, so that short aliases are no bargain. */
const BYTES_A_FIELD = 32;

const STANDARD = outline(parse(getIntrospectionQuery()), DEFAULT_LIMITS).roots;
const standardSizes = new WeakMap<GraphQLSchema, number>();

/** The types that a `__type` field may give. A variable could name any. */
function typesNamed(schema: GraphQLSchema, { node }: OutlineField): unknown {
  const name = node.arguments?.[0]?.value;
  return name?.kind === Kind.STRING ? schema.getType(name.value) : Object.values(schema.getTypeMap());
}

/** About how large the answer is, by a walk that builds nothing and stops once past `most`. */
function answerSize(schema: GraphQLSchema, roots: readonly OutlineField[], most: number): number {
  const info = { schema, fieldName: "" };
  let size = 0;
  function add(value: unknown, type: GraphQLNamedType, fields: readonly OutlineField[]): void {
    if (value === null || value === undefined || size > most) return;
    if (Array.isArray(value)) for (const element of value) add(element, type, fields);
    else if (!isObjectType(type)) size += String(value).length;
    else {
      for (const { key, node, children } of fields) {
        size += BYTES_A_FIELD + key.length;
        const field = type.getFields()[node.name.value];
        if (!field) continue;
        const resolve = field.resolve ?? defaultFieldResolver;
        add(
          resolve(value, { includeDeprecated: true }, {}, info as GraphQLResolveInfo),
          getNamedType(field.type),
          children,
        );
      }
    }
  }
  for (const root of roots) {
    if (root.node.name.value === "__schema") add(schema, __Schema, root.children);
    else add(typesNamed(schema, root), __Type, root.children);
  }
  return size;
}

/** Introspection runs outside the request's budget, and a short query can ask for the schema many times over. */
export function checkIntrospection(schema: GraphQLSchema, roots: readonly OutlineField[], limits: Limits): void {
  const asked = roots.filter(({ node }) => isIntrospection(node));
  if (asked.length === 0) return;
  const standard = standardSizes.get(schema) ?? answerSize(schema, STANDARD, Number.POSITIVE_INFINITY);
  standardSizes.set(schema, standard);
  const most = standard * limits.maxIntrospection;
  if (answerSize(schema, asked, most) > most) throw limitExceeded(limits, "maxIntrospection");
}
