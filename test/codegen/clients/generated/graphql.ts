/* eslint-disable */
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
/** A new row of the table "codes". A column that is left out gets its default. */
export type CodesInsert = {
  /** The column "c1", of type `string`. */
  c1?: string | null | undefined;
  /** The column "c2", of type `string`. */
  c2?: string | null | undefined;
};

/** Tests on an int column. A row must pass all that are given. */
export type IntFilter = {
  /** Equal to this. */
  eq?: number | null | undefined;
  /** More than this. */
  gt?: number | null | undefined;
  /** At least this. */
  gte?: number | null | undefined;
  /** Equal to one of these. */
  in?: Array<number> | null | undefined;
  /** True keeps only nulls, and false keeps all but nulls. */
  isNull?: boolean | null | undefined;
  /** Less than this. */
  lt?: number | null | undefined;
  /** At most this. */
  lte?: number | null | undefined;
  /** Not null, and not equal to this. */
  ne?: number | null | undefined;
  /** Not null, and equal to none of these. */
  notIn?: Array<number> | null | undefined;
};

/** Tests on the columns of the table "letters". A row must pass all that are given. */
export type LettersFilter = {
  /** Passes all of these. */
  and?: Array<LettersFilter> | null | undefined;
  /** The column "col1", of type `string`. */
  col1?: StringFilter | null | undefined;
  /** The column "col2", of type `array<string>`. */
  col2?: StringArrayFilter | null | undefined;
  /** The column "id", of type `int`. */
  id?: IntFilter | null | undefined;
  /** Fails this. As in SQL, a test on a null neither passes nor fails. */
  not?: LettersFilter | null | undefined;
  /** Passes at least one of these. */
  or?: Array<LettersFilter> | null | undefined;
};

/** Tests on an array column. A row must pass all that are given. */
export type StringArrayFilter = {
  /** Holds this element. */
  contains?: string | null | undefined;
  /** Holds all of these. */
  containsAll?: Array<string> | null | undefined;
  /** Holds at least one of these. */
  containsAny?: Array<string> | null | undefined;
  /** True keeps only nulls, and false keeps all but nulls. */
  isNull?: boolean | null | undefined;
};

/** Tests on a string column. A row must pass all that are given. */
export type StringFilter = {
  /** Holds this text. */
  contains?: string | null | undefined;
  /** Ends with this text. */
  endsWith?: string | null | undefined;
  /** Equal to this. */
  eq?: string | null | undefined;
  /** More than this. */
  gt?: string | null | undefined;
  /** At least this. */
  gte?: string | null | undefined;
  /** As `like`, in any case. */
  ilike?: string | null | undefined;
  /** Equal to one of these. */
  in?: Array<string> | null | undefined;
  /** True keeps only nulls, and false keeps all but nulls. */
  isNull?: boolean | null | undefined;
  /** Matches this pattern, in which `%` stands for any text and `_` for one character. */
  like?: string | null | undefined;
  /** Less than this. */
  lt?: string | null | undefined;
  /** At most this. */
  lte?: string | null | undefined;
  /** Not null, and not equal to this. */
  ne?: string | null | undefined;
  /** Not null, and equal to none of these. */
  notIn?: Array<string> | null | undefined;
  /** Starts with this text. */
  startsWith?: string | null | undefined;
};

export type ExplodedQueryVariables = Exact<{
  first?: number | null | undefined;
  after?: string | null | undefined;
  filter?: LettersFilter | null | undefined;
  where?: string | null | undefined;
}>;


export type ExplodedQuery = { letters: { rows: Array<{ id: number | null, col1: string | null, col2: string | null }>, pageInfo: { endCursor: string | null } } };

export type CountedQueryVariables = Exact<{
  least: number;
}>;


export type CountedQuery = { languages: { top: Array<{ language: string | null, n: number | string | null }> } };

export type EveryTypeQueryVariables = Exact<{ [key: string]: never; }>;


export type EveryTypeQuery = { pairs: { rows: Array<{ a: number | null, yes: boolean | null, long: number | string | null, nan: number | 'NaN' | 'Infinity' | '-Infinity' | null, day: string | null, moment: string | null, bytes: string | null, nothing: null, mixed: unknown, intlist: Array<number | null> | null, mapfield: { [key: string]: string | null } | null, nested: { "odd name": number | null } | null }>, nodes: Array<{ sizes: { [key: string]: number | null } | null, long: number | string | null }> } };

export type SplitQueryVariables = Exact<{ [key: string]: never; }>;


export type SplitQuery = { codes: { rows: Array<{ "é\t": Array<string | null> | null }> } };

export type PageFragment = { rows: Array<{ Student_Category: number | null, pos: number | null, Student_full_name: string | null }> } & { ' $fragmentName'?: 'PageFragment' };

export type ThroughFragmentQueryVariables = Exact<{ [key: string]: never; }>;


export type ThroughFragmentQuery = { students: { ' $fragmentRefs'?: { 'PageFragment': PageFragment } } };

export type ChosenColumnsQueryVariables = Exact<{
  columns: Array<string> | string;
}>;


export type ChosenColumnsQuery = { letters: { rows: Array<{ [key: string]: unknown }> } };

export type InsertMutationVariables = Exact<{
  rows: Array<CodesInsert> | CodesInsert;
}>;


export type InsertMutation = { insertCodes: { rows: Array<{ c1: string | null, c2: string | null }> } | null };

export const PageFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Page"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"StudentsConnection"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rows"}}]}}]} as unknown as DocumentNode<PageFragment, unknown>;
export const ExplodedDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Exploded"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"first"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"after"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"filter"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"LettersFilter"}}},{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"where"}},"type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"letters"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"explode"},"value":{"kind":"StringValue","value":"col2","block":false}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"Variable","name":{"kind":"Name","value":"first"}}},{"kind":"Argument","name":{"kind":"Name","value":"after"},"value":{"kind":"Variable","name":{"kind":"Name","value":"after"}}},{"kind":"Argument","name":{"kind":"Name","value":"filter"},"value":{"kind":"Variable","name":{"kind":"Name","value":"filter"}}},{"kind":"Argument","name":{"kind":"Name","value":"where"},"value":{"kind":"Variable","name":{"kind":"Name","value":"where"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rows"}},{"kind":"Field","name":{"kind":"Name","value":"pageInfo"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"endCursor"}}]}}]}}]}}]} as unknown as DocumentNode<ExplodedQuery, ExplodedQueryVariables>;
export const CountedDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Counted"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"least"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"languages"},"name":{"kind":"Name","value":"countries"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"explode"},"value":{"kind":"StringValue","value":"languages","block":false}},{"kind":"Argument","name":{"kind":"Name","value":"steps"},"value":{"kind":"ListValue","values":[{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"groupBy"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"keys"},"value":{"kind":"StringValue","value":"value AS language","block":false}},{"kind":"ObjectField","name":{"kind":"Name","value":"aggregates"},"value":{"kind":"StringValue","value":"count(*) AS n","block":false}}]}}]}]}},{"kind":"Argument","name":{"kind":"Name","value":"where"},"value":{"kind":"StringValue","value":"n >= :least","block":false}},{"kind":"Argument","name":{"kind":"Name","value":"params"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"least"},"value":{"kind":"Variable","name":{"kind":"Name","value":"least"}}}]}},{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"StringValue","value":"n DESC","block":false}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"top"},"name":{"kind":"Name","value":"rows"}}]}}]}}]} as unknown as DocumentNode<CountedQuery, CountedQueryVariables>;
export const EveryTypeDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"EveryType"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"pairs"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"steps"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"select"},"value":{"kind":"ListValue","values":[{"kind":"StringValue","value":"a","block":false},{"kind":"StringValue","value":"a > 0 AS yes","block":false},{"kind":"StringValue","value":"9007199254740993 AS long","block":false},{"kind":"StringValue","value":"double('NaN') AS nan","block":false},{"kind":"StringValue","value":"DATE '2024-02-29' AS day","block":false},{"kind":"StringValue","value":"TIMESTAMP '2024-02-29 23:59:59' AS moment","block":false},{"kind":"StringValue","value":"CAST('hi' AS BINARY) AS bytes","block":false},{"kind":"StringValue","value":"NULL AS nothing","block":false},{"kind":"StringValue","value":"CAST(intlist AS VARIANT) AS mixed","block":false},{"kind":"StringValue","value":"intlist","block":false},{"kind":"StringValue","value":"mapfield","block":false},{"kind":"StringValue","value":"named_struct('odd name', a) AS nested","block":false}]}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rows"}},{"kind":"Field","name":{"kind":"Name","value":"nodes"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","alias":{"kind":"Name","value":"sizes"},"name":{"kind":"Name","value":"asJson"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"expr"},"value":{"kind":"StringValue","value":"map('n', size(intlist))","block":false}}]},{"kind":"Field","alias":{"kind":"Name","value":"long"},"name":{"kind":"Name","value":"asBigInt"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"expr"},"value":{"kind":"StringValue","value":"long","block":false}}]}]}}]}}]}}]} as unknown as DocumentNode<EveryTypeQuery, EveryTypeQueryVariables>;
export const SplitDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Split"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"codes"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"split"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"column"},"value":{"kind":"StringValue","value":"c1","block":false}},{"kind":"ObjectField","name":{"kind":"Name","value":"pattern"},"value":{"kind":"StringValue","value":"\\d+","block":false}}]}},{"kind":"Argument","name":{"kind":"Name","value":"steps"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"select"},"value":{"kind":"StringValue","value":"`c1` AS `é\t`","block":false}}]}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rows"}}]}}]}}]} as unknown as DocumentNode<SplitQuery, SplitQueryVariables>;
export const ThroughFragmentDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ThroughFragment"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"students"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"posexplode"},"value":{"kind":"StringValue","value":"Student_full_name","block":false}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"Page"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"Page"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"StudentsConnection"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rows"}}]}}]} as unknown as DocumentNode<ThroughFragmentQuery, ThroughFragmentQueryVariables>;
export const ChosenColumnsDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"ChosenColumns"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"columns"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"String"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"letters"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"steps"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"select"},"value":{"kind":"Variable","name":{"kind":"Name","value":"columns"}}}]}},{"kind":"Argument","name":{"kind":"Name","value":"first"},"value":{"kind":"IntValue","value":"1"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rows"}}]}}]}}]} as unknown as DocumentNode<ChosenColumnsQuery, ChosenColumnsQueryVariables>;
export const InsertDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"Insert"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"rows"}},"type":{"kind":"NonNullType","type":{"kind":"ListType","type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"CodesInsert"}}}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"insertCodes"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"rows"},"value":{"kind":"Variable","name":{"kind":"Name","value":"rows"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"rows"}}]}}]}}]} as unknown as DocumentNode<InsertMutation, InsertMutationVariables>;