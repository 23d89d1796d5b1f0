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
    "\n  query Exploded($first: Int, $after: String, $filter: LettersFilter, $where: String) {\n    letters(explode: \"col2\", first: $first, after: $after, filter: $filter, where: $where) {\n      rows\n      pageInfo { endCursor }\n    }\n  }\n": typeof types.ExplodedDocument,
    "\n  query Counted($least: Int!) {\n    languages: countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS n\" } }]\n      where: \"n >= :least\"\n      params: { least: $least }\n      orderBy: \"n DESC\"\n    ) {\n      top: rows\n    }\n  }\n": typeof types.CountedDocument,
    "\n  query EveryType {\n    pairs(\n      steps: {\n        select: [\n          \"a\"\n          \"a > 0 AS yes\"\n          \"9007199254740993 AS long\"\n          \"double('NaN') AS nan\"\n          \"DATE '2024-02-29' AS day\"\n          \"TIMESTAMP '2024-02-29 23:59:59' AS moment\"\n          \"CAST('hi' AS BINARY) AS bytes\"\n          \"NULL AS nothing\"\n          \"CAST(intlist AS VARIANT) AS mixed\"\n          \"intlist\"\n          \"mapfield\"\n          \"named_struct('odd name', a) AS nested\"\n        ]\n      }\n    ) {\n      rows\n      nodes { sizes: asJson(expr: \"map('n', size(intlist))\") long: asBigInt(expr: \"long\") }\n    }\n  }\n": typeof types.EveryTypeDocument,
    "\n  query Split {\n    codes(split: { column: \"c1\", pattern: \"\\d+\" }, steps: { select: \"`c1` AS `é\t`\" }, first: 1) { rows }\n  }\n": typeof types.SplitDocument,
    "\n  fragment Page on StudentsConnection {\n    rows\n  }\n": typeof types.PageFragmentDoc,
    "\n  query ThroughFragment {\n    students(posexplode: \"Student_full_name\", first: 1) { ...Page }\n  }\n": typeof types.ThroughFragmentDocument,
    "\n  query ChosenColumns($columns: [String!]!) {\n    letters(steps: { select: $columns }, first: 1) { rows }\n  }\n": typeof types.ChosenColumnsDocument,
    "\n  mutation Insert($rows: [CodesInsert!]!) {\n    insertCodes(rows: $rows) { rows }\n  }\n": typeof types.InsertDocument,
};
const documents: Documents = {
    "\n  query Exploded($first: Int, $after: String, $filter: LettersFilter, $where: String) {\n    letters(explode: \"col2\", first: $first, after: $after, filter: $filter, where: $where) {\n      rows\n      pageInfo { endCursor }\n    }\n  }\n": types.ExplodedDocument,
    "\n  query Counted($least: Int!) {\n    languages: countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS n\" } }]\n      where: \"n >= :least\"\n      params: { least: $least }\n      orderBy: \"n DESC\"\n    ) {\n      top: rows\n    }\n  }\n": types.CountedDocument,
    "\n  query EveryType {\n    pairs(\n      steps: {\n        select: [\n          \"a\"\n          \"a > 0 AS yes\"\n          \"9007199254740993 AS long\"\n          \"double('NaN') AS nan\"\n          \"DATE '2024-02-29' AS day\"\n          \"TIMESTAMP '2024-02-29 23:59:59' AS moment\"\n          \"CAST('hi' AS BINARY) AS bytes\"\n          \"NULL AS nothing\"\n          \"CAST(intlist AS VARIANT) AS mixed\"\n          \"intlist\"\n          \"mapfield\"\n          \"named_struct('odd name', a) AS nested\"\n        ]\n      }\n    ) {\n      rows\n      nodes { sizes: asJson(expr: \"map('n', size(intlist))\") long: asBigInt(expr: \"long\") }\n    }\n  }\n": types.EveryTypeDocument,
    "\n  query Split {\n    codes(split: { column: \"c1\", pattern: \"\\d+\" }, steps: { select: \"`c1` AS `é\t`\" }, first: 1) { rows }\n  }\n": types.SplitDocument,
    "\n  fragment Page on StudentsConnection {\n    rows\n  }\n": types.PageFragmentDoc,
    "\n  query ThroughFragment {\n    students(posexplode: \"Student_full_name\", first: 1) { ...Page }\n  }\n": types.ThroughFragmentDocument,
    "\n  query ChosenColumns($columns: [String!]!) {\n    letters(steps: { select: $columns }, first: 1) { rows }\n  }\n": types.ChosenColumnsDocument,
    "\n  mutation Insert($rows: [CodesInsert!]!) {\n    insertCodes(rows: $rows) { rows }\n  }\n": types.InsertDocument,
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
export function graphql(source: "\n  query Exploded($first: Int, $after: String, $filter: LettersFilter, $where: String) {\n    letters(explode: \"col2\", first: $first, after: $after, filter: $filter, where: $where) {\n      rows\n      pageInfo { endCursor }\n    }\n  }\n"): (typeof documents)["\n  query Exploded($first: Int, $after: String, $filter: LettersFilter, $where: String) {\n    letters(explode: \"col2\", first: $first, after: $after, filter: $filter, where: $where) {\n      rows\n      pageInfo { endCursor }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Counted($least: Int!) {\n    languages: countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS n\" } }]\n      where: \"n >= :least\"\n      params: { least: $least }\n      orderBy: \"n DESC\"\n    ) {\n      top: rows\n    }\n  }\n"): (typeof documents)["\n  query Counted($least: Int!) {\n    languages: countries(\n      explode: \"languages\"\n      steps: [{ groupBy: { keys: \"value AS language\", aggregates: \"count(*) AS n\" } }]\n      where: \"n >= :least\"\n      params: { least: $least }\n      orderBy: \"n DESC\"\n    ) {\n      top: rows\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query EveryType {\n    pairs(\n      steps: {\n        select: [\n          \"a\"\n          \"a > 0 AS yes\"\n          \"9007199254740993 AS long\"\n          \"double('NaN') AS nan\"\n          \"DATE '2024-02-29' AS day\"\n          \"TIMESTAMP '2024-02-29 23:59:59' AS moment\"\n          \"CAST('hi' AS BINARY) AS bytes\"\n          \"NULL AS nothing\"\n          \"CAST(intlist AS VARIANT) AS mixed\"\n          \"intlist\"\n          \"mapfield\"\n          \"named_struct('odd name', a) AS nested\"\n        ]\n      }\n    ) {\n      rows\n      nodes { sizes: asJson(expr: \"map('n', size(intlist))\") long: asBigInt(expr: \"long\") }\n    }\n  }\n"): (typeof documents)["\n  query EveryType {\n    pairs(\n      steps: {\n        select: [\n          \"a\"\n          \"a > 0 AS yes\"\n          \"9007199254740993 AS long\"\n          \"double('NaN') AS nan\"\n          \"DATE '2024-02-29' AS day\"\n          \"TIMESTAMP '2024-02-29 23:59:59' AS moment\"\n          \"CAST('hi' AS BINARY) AS bytes\"\n          \"NULL AS nothing\"\n          \"CAST(intlist AS VARIANT) AS mixed\"\n          \"intlist\"\n          \"mapfield\"\n          \"named_struct('odd name', a) AS nested\"\n        ]\n      }\n    ) {\n      rows\n      nodes { sizes: asJson(expr: \"map('n', size(intlist))\") long: asBigInt(expr: \"long\") }\n    }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Split {\n    codes(split: { column: \"c1\", pattern: \"\\d+\" }, steps: { select: \"`c1` AS `é\t`\" }, first: 1) { rows }\n  }\n"): (typeof documents)["\n  query Split {\n    codes(split: { column: \"c1\", pattern: \"\\d+\" }, steps: { select: \"`c1` AS `é\t`\" }, first: 1) { rows }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Page on StudentsConnection {\n    rows\n  }\n"): (typeof documents)["\n  fragment Page on StudentsConnection {\n    rows\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ThroughFragment {\n    students(posexplode: \"Student_full_name\", first: 1) { ...Page }\n  }\n"): (typeof documents)["\n  query ThroughFragment {\n    students(posexplode: \"Student_full_name\", first: 1) { ...Page }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query ChosenColumns($columns: [String!]!) {\n    letters(steps: { select: $columns }, first: 1) { rows }\n  }\n"): (typeof documents)["\n  query ChosenColumns($columns: [String!]!) {\n    letters(steps: { select: $columns }, first: 1) { rows }\n  }\n"];
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation Insert($rows: [CodesInsert!]!) {\n    insertCodes(rows: $rows) { rows }\n  }\n"): (typeof documents)["\n  mutation Insert($rows: [CodesInsert!]!) {\n    insertCodes(rows: $rows) { rows }\n  }\n"];

export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}

export type DocumentType<TDocumentNode extends DocumentNode<any, any>> = TDocumentNode extends DocumentNode<  infer TType,  any>  ? TType  : never;