import type { DecimalType } from "../../types/narrow-type.ts";

export type Rounding = "half-up" | "ceiling" | "floor";

/** Powers of ten are exact doubles up to here. `10 ** n` is not always correctly rounded. */
const POWERS = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

/** `value` divided by 10 to the power `digits`, rounded to a whole number. */
export function dropDigits(value: bigint, digits: number, mode: Rounding): bigint {
  // No value here has 40 digits, so dropping more changes nothing.
  const unit = 10n ** BigInt(Math.min(digits, 40));
  const [quotient, rest] = [value / unit, value % unit];
  if (mode === "ceiling") return rest > 0n ? quotient + 1n : quotient;
  if (mode === "floor") return rest < 0n ? quotient - 1n : quotient;
  return rest * 2n >= unit ? quotient + 1n : rest * -2n >= unit ? quotient - 1n : quotient;
}

function roundDigits(value: number, scale: number, mode: Rounding): number {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const surplus = fraction.length - Number(exponent) - scale;
  return surplus <= 0 ? value + 0 : Number(`${dropDigits(BigInt(whole + fraction), surplus, mode)}e${-scale}`);
}

/** Rounds the decimal digits that a double prints as, so 1.005 goes up although its binary value lies just below. */
export function roundTo(value: number, scale: number, mode: Rounding): number {
  if (!Number.isFinite(value)) return value;
  const power = POWERS[scale];
  const scaled = value * power;
  // Away from a tie, binary error cannot change the answer.
  if (mode === "half-up" && Math.abs(scaled) < 1e11 && Math.abs(scaled - Math.round(scaled)) < 0.499) {
    return Math.round(scaled) / power + 0;
  }
  return roundDigits(value, scale, mode);
}

/** `value` at the type's scale, or undefined if it has too many digits. */
export function fitDecimal(value: number, { precision, scale }: DecimalType): number | undefined {
  const rounded = roundTo(value, scale, "half-up");
  const bound = POWERS[precision - scale] ?? Number(`1e${precision - scale}`);
  // Past 15 digits, a run of nines is held as the bound itself.
  return Math.abs(rounded) < bound || (precision > 15 && Math.abs(value) === bound) ? rounded : undefined;
}
