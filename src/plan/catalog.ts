import { badTransform, hasCode, quoted, ReshapeError } from "../types/errors.ts";
import type { Limits } from "../types/limits.ts";
import { findByName } from "../types/names.ts";
import type { Contents, ViewDefinition } from "../types/table.ts";
import { type Hiding, visibleTables } from "./hiding.ts";
import { Planner } from "./planner.ts";
import type { Source, ViewSource } from "./source.ts";
import type { Step } from "./step.ts";

/** Everything that clients can query. */
export interface Catalog {
  readonly sources: readonly Source[];
  /** For the owner, not for clients: what is not served, and why. */
  readonly skipped: readonly string[];
  /** Those of `skipped` that are the config's own fault. */
  readonly faultyConfigViews: readonly string[];
}

export interface CatalogOptions {
  readonly limits: Limits;
  readonly hiding: readonly Hiding[];
  readonly views: readonly ViewDefinition[];
  /** Checks steps that come from a file, as GraphQL checks those of a request. */
  readonly readSteps: (steps: unknown) => readonly Step[];
}

/** A fault in a view's steps, with advice that a view can follow. */
const forView = (message: string): string =>
  message.replace(
    "Give it a value in params.",
    "A view takes no params. Write the value into the step, or pass it to `where` when the view is queried.",
  );

export function planView(
  name: string,
  base: string,
  steps: readonly Step[],
  sources: readonly Source[],
  limits: Limits,
): Omit<ViewSource, "saved"> {
  if (findByName(sources, name)) throw badTransform(`The name ${quoted(name)} is taken.`);
  const planner = new Planner({ sources, limits });
  try {
    const columns = planner.plan(base, { steps }).columns.map((column) => ({ name: column.name, type: column.type }));
    return { kind: "view", name, columns, base, steps, uses: [...planner.used] };
  } catch (error) {
    throw hasCode(error, "BAD_TRANSFORM") ? badTransform(forView(error.message)) : error;
  }
}

export function buildCatalog(contents: Contents, { limits, hiding, views, readSteps }: CatalogOptions): Catalog {
  const visible = visibleTables(contents.tables, hiding);
  const sources: Source[] = visible.sources;
  const failures = new Map<ViewDefinition, string>();
  let waiting = [...views, ...contents.views].filter((view) => !findByName(hiding, view.name)?.hidden);
  // A view may read other views, so go round until no more can be planned. That also rules out cycles.
  for (let before = -1; before !== waiting.length; ) {
    before = waiting.length;
    waiting = waiting.filter((view) => {
      try {
        sources.push({
          ...planView(view.name, view.table, readSteps(view.steps), sources, limits),
          saved: !views.includes(view),
        });
        return false;
      } catch (error) {
        if (!(error instanceof ReshapeError)) throw error;
        failures.set(view, `The view ${quoted(view.name)} is not served: ${error.message}`);
        return true;
      }
    });
  }
  const reasons = (failed: readonly ViewDefinition[]): string[] => failed.map((view) => failures.get(view) as string);
  return {
    sources,
    skipped: [...contents.skipped, ...visible.skipped, ...reasons(waiting)],
    faultyConfigViews: reasons(waiting.filter((view) => views.includes(view))),
  };
}
