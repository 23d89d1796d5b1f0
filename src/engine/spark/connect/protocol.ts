import { fromJSON, type MessageTypeDefinition, type ServiceDefinition } from "@grpc/proto-loader";

// The part of Spark Connect's protocol that is used, with the field numbers of Spark 4.

type FieldSpec = readonly [id: number, type: string, rule?: "repeated" | "map"];

const IN_SESSION = { sessionId: [1, "string"], userContext: [2, "UserContext"] } as const;

const MESSAGES: Readonly<Record<string, Readonly<Record<string, FieldSpec>>>> = {
  Empty: {},
  UserContext: { userId: [1, "string"] },
  Plan: { root: [1, "Relation"] },
  Relation: { sql: [10, "Sql"] },
  Sql: { query: [1, "string"], namedArguments: [4, "Expression", "map"] },
  Expression: { literal: [1, "Literal"] },
  Literal: { binary: [2, "bytes"], string: [13, "string"] },

  ConfigRequest: { ...IN_SESSION, operation: [3, "ConfigOperation"], clientType: [4, "string"] },
  ConfigOperation: { set: [1, "ConfigSet"] },
  ConfigSet: { pairs: [1, "KeyValue", "repeated"] },
  KeyValue: { key: [1, "string"], value: [2, "string"] },
  ConfigResponse: { serverSessionId: [4, "string"] },
  ReleaseSessionRequest: IN_SESSION,

  ExecutePlanRequest: {
    ...IN_SESSION,
    plan: [3, "Plan"],
    clientType: [4, "string"],
    requestOptions: [5, "RequestOption", "repeated"],
    operationId: [6, "string"],
    serverSessionId: [8, "string"],
  },
  RequestOption: { reattachOptions: [1, "ReattachOptions"] },
  ReattachOptions: { reattachable: [1, "bool"] },
  ReattachExecuteRequest: { ...IN_SESSION, operationId: [3, "string"], lastResponseId: [5, "string"] },
  ReleaseExecuteRequest: { ...IN_SESSION, operationId: [3, "string"], releaseAll: [5, "Empty"] },
  ExecutePlanResponse: { arrowBatch: [2, "ArrowBatch"], responseId: [13, "string"], resultComplete: [14, "Empty"] },
  ArrowBatch: { data: [2, "bytes"] },

  AnalyzePlanRequest: {
    ...IN_SESSION,
    schema: [4, "SchemaQuestion"],
    sparkVersion: [10, "Empty"],
    serverSessionId: [17, "string"],
  },
  SchemaQuestion: { plan: [1, "Plan"] },
  AnalyzePlanResponse: { schema: [2, "SchemaAnswer"], sparkVersion: [8, "VersionAnswer"] },
  VersionAnswer: { version: [1, "string"] },
  SchemaAnswer: { schema: [1, "DataType"] },
  DataType: {
    void: [1, "Empty"],
    binary: [2, "Empty"],
    boolean: [3, "Empty"],
    tinyint: [4, "Empty"],
    smallint: [5, "Empty"],
    int: [6, "Empty"],
    bigint: [7, "Empty"],
    float: [8, "Empty"],
    double: [9, "Empty"],
    decimal: [10, "DecimalType"],
    string: [11, "StringType"],
    char: [12, "Empty"],
    varchar: [13, "Empty"],
    date: [14, "Empty"],
    timestamp: [15, "Empty"],
    timestampNtz: [16, "Empty"],
    yearMonthInterval: [18, "Empty"],
    dayTimeInterval: [19, "Empty"],
    array: [20, "ArrayType"],
    struct: [21, "StructType"],
    map: [22, "MapType"],
    variant: [25, "Empty"],
    time: [28, "Empty"],
    timestampNtzNanos: [29, "Empty"],
    timestampLtzNanos: [30, "Empty"],
  },
  DecimalType: { scale: [1, "int32"], precision: [2, "int32"] },
  StringType: { collation: [2, "string"] },
  ArrayType: { element: [1, "DataType"] },
  MapType: { key: [1, "DataType"], value: [2, "DataType"] },
  StructType: { fields: [1, "StructField", "repeated"] },
  StructField: { name: [1, "string"], type: [2, "DataType"] },

  // google.rpc.Status, with its details read as google.rpc.ErrorInfo.
  Status: { details: [3, "Detail", "repeated"] },
  Detail: { typeUrl: [1, "string"], value: [2, "bytes"] },
  ErrorInfo: { reason: [1, "string"], metadata: [3, "string", "map"] },
};

const METHODS = {
  Config: { requestType: "ConfigRequest", responseType: "ConfigResponse" },
  AnalyzePlan: { requestType: "AnalyzePlanRequest", responseType: "AnalyzePlanResponse" },
  ExecutePlan: { requestType: "ExecutePlanRequest", responseType: "ExecutePlanResponse", responseStream: true },
  ReattachExecute: { requestType: "ReattachExecuteRequest", responseType: "ExecutePlanResponse", responseStream: true },
  ReleaseExecute: { requestType: "ReleaseExecuteRequest", responseType: "Empty" },
  ReleaseSession: { requestType: "ReleaseSessionRequest", responseType: "Empty" },
};

/** Exactly one field is set, or none for a type that is not declared above. */
export interface SparkType {
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly string?: { readonly collation?: string };
  readonly array?: { readonly element: SparkType };
  readonly map?: { readonly key: SparkType; readonly value: SparkType };
  readonly struct?: { readonly fields: readonly SparkField[] };
  readonly [name: string]: object | undefined;
}

export interface SparkField {
  readonly name?: string;
  readonly type: SparkType;
}

export interface Answers {
  Config: { readonly serverSessionId?: string };
  /** It holds the field that the request did. */
  AnalyzePlan: { readonly schema: { readonly schema: SparkType }; readonly sparkVersion: { readonly version: string } };
  ReleaseExecute: object;
  ReleaseSession: object;
}

export interface ExecuteResponse {
  readonly responseId?: string;
  readonly arrowBatch?: { readonly data: Uint8Array };
  readonly resultComplete?: object;
}

interface Details {
  Status: { readonly details: readonly { readonly typeUrl: string; readonly value: Buffer }[] };
  ErrorInfo: { readonly reason?: string; readonly metadata?: Readonly<Record<string, string>> };
}

const mapValues = <A, B>(object: Readonly<Record<string, A>>, change: (value: A) => B): Record<string, B> =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

const fieldOf = ([id, type, rule]: FieldSpec): object =>
  rule === "map" ? { id, type, keyType: "string" } : { id, type, rule };

// In proto2 an empty string is still sent, as a member of a `oneof` must be.
const declared = mapValues(MESSAGES, (fields) => ({ edition: "proto2", fields: mapValues(fields, fieldOf) }));
const connect = { nested: { ...declared, SparkConnectService: { methods: METHODS } } };
const loaded = fromJSON({ nested: { spark: { nested: { connect } } } } as Parameters<typeof fromJSON>[0], {
  arrays: true,
});

export const SERVICE = loaded["spark.connect.SparkConnectService"] as ServiceDefinition;

export function decodeDetail<Name extends keyof Details>(name: Name, bytes: Buffer): Details[Name] {
  return (loaded[`spark.connect.${name}`] as MessageTypeDefinition<object, Details[Name]>).deserialize(bytes);
}
