import { columnsUsed, type Expr, inputsOf } from "../../expr/expr.ts";
import { describePlan } from "../../plan/describe.ts";
import { nodesOf, type PlanNode } from "../../plan/plan.ts";
import { scanStatements } from "../../store/read/scan.ts";
import type { Operator } from "./operator.ts";
import { lookingUp } from "./optimise/access.ts";
import type { SnapshotTables } from "./tables.ts";

/** The expressions that a node runs, given the ids of the columns read from it. */
function exprsOf(node: PlanNode, read: ReadonlySet<number>): readonly Expr[] {
  const isRead = ({ column }: { column: { id: number } }): boolean => read.has(column.id);
  switch (node.kind) {
    case "project":
      return node.computed.filter(isRead).map(({ expr }) => expr);
    case "filter":
      return [node.predicate];
    case "aggregate":
      return [
        ...node.keys.map(({ expr }) => expr),
        ...node.aggregations.filter(isRead).flatMap(({ call }) => inputsOf(call)),
      ];
    case "join":
      return [node.inputKey, node.rightKey];
    default:
      return [];
  }
}

/** The optimised plan, with what SQLite is asked under each scan. */
export function explain(root: Operator, columns: readonly number[], tables: SnapshotTables): string {
  const nodes = nodesOf(root) as Operator[];
  const read = new Set(columns);
  for (const node of nodes) {
    const direct =
      node.kind === "explode" ? [node.source] : node.kind === "sort" ? node.keys.map(({ column }) => column) : [];
    for (const id of [...direct.map((column) => column.id), ...exprsOf(node, read).flatMap(columnsUsed)]) read.add(id);
  }
  const isRestricted = nodes.some((node) => node.kind === "filter" && node.isPolicy);

  return describePlan(root, (described) => {
    const node = described as Operator;
    if (node.kind === "filter" && node.early) return ["moved here by the optimiser"];
    if (node.kind === "sort")
      return [node.byIndex ? "read in this order from SQLite" : "keeps only the rows that the page needs"];
    if (node.kind === "join")
      return [
        lookingUp(node.right, node.rightKey, [], tables)
          ? "looks keys up in an index, a batch at a time"
          : "reads the table once, into a hash table",
      ];
    if (node.kind !== "scan") return [];
    // The SQL would name a hidden key, or the columns of a row rule.
    if (node.secretKey || isRestricted) return ["SQLite: not shown"];
    const table = tables.table(node);
    const used = table.columns.filter((_, i) => read.has(node.columns[i]?.id));
    const statements = scanStatements(tables.snapshot.read(table), { ...node.access, search: node.search }, used);
    return statements.map((statement) => `SQLite: ${statement}`);
  });
}
