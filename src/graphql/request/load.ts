import type { Reader, Row } from "../../engine/engine.ts";
import { fetchPage, type Page, pageQuery } from "../../engine/page.ts";
import type { Budget } from "../../types/budget.ts";
import { hasherFor } from "../../types/compare.ts";
import { VARIANT } from "../../types/data-type.ts";
import type { ConnectionPlan, Loaded, Relation } from "./connection-plan.ts";
import { jsonBytes } from "./present.ts";

const NO_PAGE: Page = { rows: [], hasNextPage: false, hasPreviousPage: false, isEverything: false };
/** What keeping one connection's answer costs, besides its rows. */
const BYTES_A_CONNECTION = 500;
const hashKey = hasherFor(VARIANT);

async function loadOwn(reader: Reader, plan: ConnectionPlan, budget: Budget): Promise<Omit<Loaded, "related">> {
  const { node, wanted, paging, needs } = plan;
  const onRows = (rows: readonly Row[]): void => {
    // Measuring a long string makes it take its full size, so a request that has already failed stops first.
    budget.check();
    budget.load(jsonBytes(rows));
  };
  const page = needs.page ? await fetchPage(reader, node, wanted, paging, onRows) : NO_PAGE;
  const totalCount = !needs.count ? 0 : page.isEverything ? page.rows.length : await reader.count(node);
  const explanation = needs.explanation ? await reader.explain(pageQuery(node, wanted, paging)) : "";
  return { page, totalCount, explanation };
}

/** The related connection of each row. Rows with one key share it, and one search finds them all. */
async function loadRelation(
  session: Reader,
  { slots, theirs, plan }: Relation,
  rows: readonly Row[],
  budget: Budget,
): Promise<Loaded[]> {
  const keys = new Map<unknown, Row>();
  const hashes = rows.map((row) => {
    const key = slots.map((slot) => row[slot]);
    const hash = hashKey(key);
    keys.set(hash, key);
    return hash;
  });
  budget.hold(keys.size * BYTES_A_CONNECTION);
  if (!session.related) throw new Error("This engine has no relations.");
  const loaded = await loadLevel(session, await session.related(plan.node, theirs, [...keys.values()]), plan, budget);
  const byHash = new Map([...keys.keys()].map((hash, i) => [hash, loaded[i]]));
  return hashes.map((hash) => byHash.get(hash) as Loaded);
}

/** One plan's connection for each reader, and below them their relations, a level at a time. */
async function loadLevel(
  session: Reader,
  readers: readonly Reader[],
  plan: ConnectionPlan,
  budget: Budget,
): Promise<Loaded[]> {
  const own = [];
  for (const reader of readers) own.push(await loadOwn(reader, plan, budget));
  const rows = plan.relations.length > 0 ? own.flatMap(({ page }) => page.rows) : [];
  const related: Loaded[][] = [];
  for (const relation of plan.relations)
    related.push(rows.length > 0 ? await loadRelation(session, relation, rows, budget) : []);
  let end = 0;
  return own.map((loaded) => {
    const start = end;
    end += loaded.page.rows.length;
    return { ...loaded, related: related.map((all) => all.slice(start, end)) };
  });
}

/** Reads all that a connection's selection needs. Its own rows come from `reader`, related ones from `session`. */
export async function loadConnection(
  session: Reader,
  plan: ConnectionPlan,
  budget: Budget,
  reader: Reader = session,
): Promise<Loaded> {
  return (await loadLevel(session, [reader], plan, budget))[0];
}
