import { IntList } from "../../../columns/int-list.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Batch } from "./batch.ts";

/** Reads columns of `batch` at rows that repeat or are -1, doing the work once for each run of equal rows. */
export function gatherer(batch: Batch, rows: Int32Array): (id: number) => Vector {
  const distinct = new IntList();
  const ranks = new Int32Array(rows.length);
  for (let i = 0, last = -1; i < rows.length; i++) {
    if (rows[i] >= 0 && rows[i] !== last) {
      last = rows[i];
      distinct.push(last);
    }
    ranks[i] = rows[i] < 0 ? -1 : distinct.length - 1;
  }
  const chosen = batch.select(distinct.finish());
  return (id) => chosen.column(id).take(ranks);
}
