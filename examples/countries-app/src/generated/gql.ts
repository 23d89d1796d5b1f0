/* eslint-disable */
import * as types from './graphql.ts';
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';

/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "\n  query Spoken($language: String, $after: String) {\n    countries(\n      explode: \"languages\"\n      where: \":language IS NULL OR value = :language\"\n      params: { language: $language }\n      orderBy: \"name.common\"\n      first: 30\n      after: $after\n    ) {\n      totalCount\n      edges {\n        cursor\n        node {\n          name { common }\n          region\n          language: asString(expr: \"value\")\n        }\n      }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n": typeof types.SpokenDocument,
    "\n  query Languages {\n    countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS countries\" } }]\n      orderBy: [\"countries DESC\", \"language\"]\n      first: 15\n    ) {\n      rows\n    }\n  }\n": typeof types.LanguagesDocument,
};
const documents: Documents = {
    "\n  query Spoken($language: String, $after: String) {\n    countries(\n      explode: \"languages\"\n      where: \":language IS NULL OR value = :language\"\n      params: { language: $language }\n      orderBy: \"name.common\"\n      first: 30\n      after: $after\n    ) {\n      totalCount\n      edges {\n        cursor\n        node {\n          name { common }\n          region\n          language: asString(expr: \"value\")\n        }\n      }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n": types.SpokenDocument,
    "\n  query Languages {\n    countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS countries\" } }]\n      orderBy: [\"countries DESC\", \"language\"]\n      first: 15\n    ) {\n      rows\n    }\n  }\n": types.LanguagesDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 *
 *
 * @example
 * ```ts
 * const query = graphql(`query GetUser($id: ID!) { user(id: $id) { name } }`);
 * ```
 *
 * The query argument is unknown!
 * Please regenerate the types.
 */
export function graphql(source: string): unknown;

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Spoken($language: String, $after: String) {\n    countries(\n      explode: \"languages\"\n      where: \":language IS NULL OR value = :language\"\n      params: { language: $language }\n      orderBy: \"name.common\"\n      first: 30\n      after: $after\n    ) {\n      totalCount\n      edges {\n        cursor\n        node {\n          name { common }\n          region\n          language: asString(expr: \"value\")\n        }\n      }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n"): (typeof documents)["\n  query Spoken($language: String, $after: String) {\n    countries(\n      explode: \"languages\"\n      where: \":language IS NULL OR value = :language\"\n      params: { language: $language }\n      orderBy: \"name.common\"\n      first: 30\n      after: $after\n    ) {\n      totalCount\n      edges {\n        cursor\n        node {\n          name { common }\n          region\n          language: asString(expr: \"value\")\n        }\n      }\n      pageInfo { hasNextPage endCursor }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Languages {\n    countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS countries\" } }]\n      orderBy: [\"countries DESC\", \"language\"]\n      first: 15\n    ) {\n      rows\n    }\n  }\n"): (typeof documents)["\n  query Languages {\n    countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS countries\" } }]\n      orderBy: [\"countries DESC\", \"language\"]\n      first: 15\n    ) {\n      rows\n    }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;