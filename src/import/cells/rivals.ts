/** Ways to read a column's cells, such as day first and month first, each kept until it cannot read one. */
export class Rivals<Way, Reading> {
  ways: readonly Way[];
  /** The first cell that two ways read differently. */
  dispute: { readonly text: string; readonly line: number } | undefined;
  private readonly read: (text: string, way: Way) => Reading | undefined;
  private readonly isContested: boolean;

  constructor(ways: readonly Way[], read: (text: string, way: Way) => Reading | undefined) {
    this.ways = ways;
    this.read = read;
    this.isContested = ways.length > 1;
  }

  /** The cell as the first way that is left reads it. If none can, nothing changes. */
  add(text: string, line: number): Reading | undefined {
    const readings = this.ways.map((way) => this.read(text, way));
    const first = readings.find((reading) => reading !== undefined);
    if (first === undefined) return undefined;
    if (readings.includes(undefined)) this.ways = this.ways.filter((_, i) => readings[i] !== undefined);
    else if (readings.some((reading) => reading !== first)) this.dispute ??= { text, line };
    return first;
  }

  /** The way that the cells have proved, by ruling out the others. */
  proven(): Way | undefined {
    return this.isContested && this.ways.length === 1 ? this.ways[0] : undefined;
  }

  /** The way to use, helped by what other columns have proved, or undefined if that is truly open. */
  choose(provenElsewhere: ReadonlySet<Way>): Way | undefined {
    if (this.ways.length === 1 || !this.dispute) return this.ways[0];
    return provenElsewhere.size === 1 ? [...provenElsewhere][0] : undefined;
  }
}
