/** A seeded source of test data: the same calls always give the same values. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** A whole number from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    return Math.floor(this.#fraction() * bound);
  }

  /** A word of log-uniform rank, so that a few are common and most are rare, as with real tags. */
  word(prefix: string, vocabulary: number): string {
    return prefix + Math.floor(Math.exp(Math.log(vocabulary) * this.#fraction()));
  }

  /** From `least` to `most` items. */
  list<T>(least: number, most: number, item: () => T): T[] {
    const items: T[] = [];
    for (let left = least + this.below(most - least + 1); left > 0; left--) items.push(item());
    return items;
  }

  // Marsaglia's 32-bit xorshift.
  #fraction(): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) / 2 ** 32;
  }
}
