import { describePlan } from "../../plan/describe.ts";
import { nodesOf, type PlanNode } from "../../plan/plan.ts";
import { BINARY, STRING } from "../../types/data-type.ts";
import { toJsonText } from "../../types/to-json.ts";
import type { Statement } from "./connect/client.ts";

const holdsSecret = (node: PlanNode): boolean =>
  (node.kind === "scan" && node.secretKey) || (node.kind === "filter" && node.isPolicy === true);

/** The plan, then what Spark is asked, unless that would show a row rule or name a hidden key. */
export function explain(root: PlanNode, { text, values = new Map() }: Statement): string {
  if (nodesOf(root).some(holdsSecret)) return `${describePlan(root)}\nSpark: not shown`;
  const bound = Array.from(
    values,
    ([marker, value]) => `:${marker} = ${toJsonText(value, typeof value === "string" ? STRING : BINARY)}`,
  );
  return [describePlan(root), "Spark:", text, ...bound].join("\n");
}
