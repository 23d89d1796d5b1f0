import type { AggregateCall, Column, Expr } from "../expr/expr.ts";

/**
 * A checked query, as plain data. Nodes only ever add columns, each with an id of its own; which of them the user
 * sees, and under what names, is kept beside the nodes in `Frame`. `Input` lets an engine annotate its own copy.
 */
export type PlanNode = Scan | Project | Filter | Explode | Sort | Aggregate | Limit | Join;

export interface Frame {
  readonly node: PlanNode;
  readonly columns: readonly Column[];
  /** The columns that earlier steps left out, and that the rows still hold. */
  readonly leftOut?: readonly Column[];
  /** While the rows are the groups of a `groupBy`, the columns of the rows that it grouped. */
  readonly ungrouped?: readonly Column[];
}

/** A stored table's rows, in key order. */
export interface Scan {
  readonly kind: "scan";
  readonly table: string;
  readonly columns: readonly Column[];
  /** The parts of `Table.key`. */
  readonly key: readonly Column[];
  /** The key is a hidden column, so its values must not be shown. */
  readonly secretKey: boolean;
  /** A full-text query. */
  readonly search?: string;
}

export interface Computed {
  readonly column: Column;
  readonly expr: Expr;
}

export interface Project<Input = PlanNode> {
  readonly kind: "project";
  readonly input: Input;
  /** Each reads only the input's columns. */
  readonly computed: readonly Computed[];
}

export interface Filter<Input = PlanNode> {
  readonly kind: "filter";
  readonly input: Input;
  readonly predicate: Expr;
  /** The owner's rule on what this user may see. Neither it nor a value that it reads may be shown. */
  readonly isPolicy?: boolean;
}

/** A row for each element of the array, map or variant `source`. */
export interface Explode<Input = PlanNode> {
  readonly kind: "explode";
  readonly input: Input;
  readonly source: Column;
  /** Keeps a null or empty source as one row of nulls. */
  readonly outer: boolean;
  readonly position: Column;
  /** The element, or the key and the value. */
  readonly outputs: readonly Column[];
}

export interface OrderKey {
  readonly column: Column;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A stable sort. */
export interface Sort<Input = PlanNode> {
  readonly kind: "sort";
  readonly input: Input;
  readonly keys: readonly OrderKey[];
}

export interface Aggregation {
  readonly column: Column;
  readonly call: AggregateCall;
}

/**
 * A row for each group, in order of first appearance, or exactly one row if there are no keys. Of the input's
 * columns it passes on only those of `orderOf(input)`, holding the values of the group's first row.
 */
export interface Aggregate<Input = PlanNode> {
  readonly kind: "aggregate";
  readonly input: Input;
  readonly keys: readonly Computed[];
  readonly aggregations: readonly Aggregation[];
}

export interface Limit<Input = PlanNode> {
  readonly kind: "limit";
  readonly input: Input;
  readonly count: number;
}

/** A row for each row of `right` whose key equals the input row's. The two keys have one type. */
export interface Join<Input = PlanNode> {
  readonly kind: "join";
  readonly input: Input;
  readonly inputKey: Expr;
  readonly right: Input;
  readonly rightKey: Expr;
  /** Keeps a row with no match, its `output` being null. */
  readonly outer: boolean;
  /** The struct whose fields are the right side's columns `fields`. */
  readonly output: Column;
  readonly fields: readonly Column[];
}

/** The scan that a node's rows start from. */
export const scanOf = (node: PlanNode): Scan => (node.kind === "scan" ? node : scanOf(node.input));

/** The columns that a node itself adds. */
export function columnsAdded(node: PlanNode): readonly Column[] {
  switch (node.kind) {
    case "scan":
      return [...node.key, ...node.columns];
    case "project":
      return node.computed.map(({ column }) => column);
    case "explode":
      return [node.position, ...node.outputs];
    case "aggregate":
      return [...node.keys, ...node.aggregations].map(({ column }) => column);
    case "join":
      return [node.output];
    default:
      return [];
  }
}

/** A node and all those that it reads from. */
export function nodesOf(node: PlanNode): PlanNode[] {
  if (node.kind === "scan") return [node];
  return [node, ...nodesOf(node.input), ...(node.kind === "join" ? nodesOf(node.right) : [])];
}
