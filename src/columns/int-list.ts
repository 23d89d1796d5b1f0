/** A list of 32-bit integers that grows. Entries never written read as 0. */
export class IntList {
  data: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.data = new Int32Array(Math.max(capacity, 16));
  }

  /** Makes room for `capacity` entries, and returns the array that holds them. */
  reserve(capacity: number): Int32Array {
    if (capacity > this.data.length) {
      const larger = new Int32Array(Math.max(capacity, this.data.length * (this.data.length < 2 ** 16 ? 4 : 2)));
      larger.set(this.data);
      this.data = larger;
    }
    return this.data;
  }

  push(value: number): void {
    if (this.length === this.data.length) this.reserve(this.length + 1);
    this.data[this.length++] = value;
  }

  /** A copy with no spare room. */
  finish(): Int32Array {
    return this.data.slice(0, this.length);
  }
}
