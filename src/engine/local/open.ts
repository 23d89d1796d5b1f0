import type { Batches, Demand, Operator } from "./operator.ts";
import { aggregate } from "./operators/aggregate.ts";
import { explode } from "./operators/explode.ts";
import { filter } from "./operators/filter.ts";
import { join } from "./operators/join.ts";
import { limit } from "./operators/limit.ts";
import { project } from "./operators/project.ts";
import { scan } from "./operators/scan.ts";
import { sort } from "./operators/sort.ts";
import type { Run } from "./run.ts";

function open(run: Run, operator: Operator, demand: Demand): Batches {
  switch (operator.kind) {
    case "scan":
      return scan(run, operator, demand);
    case "project":
      return project(run, operator, demand);
    case "filter":
      return filter(run, operator, demand);
    case "explode":
      return explode(run, operator, demand);
    case "sort":
      return sort(run, operator, demand);
    case "aggregate":
      return aggregate(run, operator, demand);
    case "limit":
      return limit(run, operator, demand);
    case "join":
      return join(run, operator, demand);
  }
}

export function startRun(parts: Omit<Run, "open" | "doubted">): Run {
  const run: Run = { ...parts, doubted: false, open: (operator, demand) => open(run, operator, demand) };
  return run;
}
