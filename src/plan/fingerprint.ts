/** Text that is equal for equal pieces of a plan. Plain JSON would fail on bigints, and confuse NaN with null. */
export const fingerprint = (data: unknown): string =>
  JSON.stringify(data, (_, value) =>
    typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))
      ? { number: String(value) }
      : value,
  );
