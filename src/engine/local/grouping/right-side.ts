import { type Vector, valuesBetween } from "../../../columns/vector.ts";
import { columnsUsed } from "../../../expr/expr.ts";
import { orderIds } from "../../../plan/order.ts";
import type { Join } from "../../../plan/plan.ts";
import { evaluatorOf } from "../evaluate/evaluator.ts";
import { everything, type Operator } from "../operator.ts";
import { lookingUp } from "../optimise/access.ts";
import { inPieces } from "../pieces.ts";
import type { Run } from "../run.ts";
import { window } from "../seek.ts";
import { type Buckets, RowIndex } from "./row-index.ts";

/** After reading this many rows by look-up, it is worth asking whether the whole table would be cheaper. */
const LOOKUP_ROWS = 20_000;
const SMALL_TABLE_ROWS = 1_000_000;
/** A look-up that reads more than this was a scan, and repeating it would be quadratic. */
const SCAN_ROWS = 50_000;

interface Matches extends Buckets {
  readonly index: RowIndex;
}

/** The rows of a join's right side by key: looked up for each batch through an index, or all read once. */
export class RightSide {
  private readonly run: Run;
  private readonly node: Join<Operator>;
  private readonly needed: readonly number[];
  private latest: Matches | undefined;
  private isWhole = false;
  private isLarge = false;
  private rowsRead = 0;
  private lastRead = 0;

  constructor(run: Run, node: Join<Operator>) {
    this.run = run;
    this.node = node;
    this.needed = [...node.fields.map(({ id }) => id), ...orderIds(node.right), ...columnsUsed(node.rightKey)];
  }

  async matching(keys: Vector): Promise<Matches> {
    if (this.latest && this.isWhole) return this.latest;
    this.release();
    const { right, rightKey } = this.node;
    const values = [...new Set(valuesBetween(keys, 0, keys.length))].filter((value) => value !== null);
    const narrowed = lookingUp(right, rightKey, values, this.run.tables);
    this.isWhole = !narrowed || (await this.prefersWhole());
    this.latest = await this.read(narrowed && !this.isWhole ? narrowed : right, this.isWhole ? undefined : keys);
    return this.latest;
  }

  release(): void {
    this.latest?.index.release();
  }

  private async prefersWhole(): Promise<boolean> {
    if (this.lastRead > SCAN_ROWS) return true;
    if (this.rowsRead < LOOKUP_ROWS || this.isLarge) return false;
    const { right } = this.node;
    for await (const _ of window(this.run.open(right, everything(orderIds(right))), SMALL_TABLE_ROWS, 1))
      this.isLarge = true;
    return !this.isLarge;
  }

  private async read(source: Operator, only: Vector | undefined): Promise<Matches> {
    const { run } = this;
    const { rightKey } = this.node;
    const index = new RowIndex([rightKey.type], run.budget);
    if (only) index.wantOnly([only]);
    const keyOf = evaluatorOf(rightKey, source, run.budget);
    this.lastRead = 0;
    const batches = run.open(source, everything(this.needed));
    for await (const [batch, keys] of inPieces(run, source, batches, (piece) => [piece, keyOf(piece)] as const)) {
      index.add(batch, [keys]);
      this.lastRead += batch.length;
    }
    this.rowsRead += this.lastRead + (only?.length ?? 0);
    return { index, ...index.buckets() };
  }
}
