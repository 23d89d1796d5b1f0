import { daysFromCivil, timestampAt } from "../../types/calendar.ts";
import type { Long } from "../../types/value.ts";

/** The seconds by which a zone's clocks are ahead of UTC, at the given seconds since 1970. */
export type Zone = (seconds: number) => number;

export interface NamedZone {
  readonly name: string;
  readonly zone: Zone;
}

const DAY_SECONDS = 86_400;
const MAX_OFFSET = 18 * 3600;
const OFFSET = /^(?:(?:UTC?|GMT)?([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)|UTC?|GMT|Z)$/;
const regions = new Map<string, Zone | undefined>();

export const UTC: Zone = () => 0;

function fixedZone(sign: string, hours: number, minutes: number, seconds: number): Zone | undefined {
  const offset = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || offset > MAX_OFFSET) return undefined;
  return () => (sign === "-" ? 0 - offset : offset);
}

function regionZone(timeZone: string): Zone | undefined {
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    const latest = daysFromCivil({ year: 200_000, month: 1, day: 1 }) * DAY_SECONDS;
    return (seconds) => {
      const printed = format.format(Math.max(-latest, Math.min(latest, seconds)) * 1000);
      return zoneNamed(printed.slice(printed.indexOf("GMT")).replace("\u2212", "-"))?.(0) ?? 0;
    };
  } catch {
    return undefined;
  }
}

/** An offset such as `+02:00` or `GMT-5`, or a region such as `Europe/Paris`. */
export function zoneNamed(name: string): Zone | undefined {
  const offset = OFFSET.exec(name);
  if (offset) {
    const [, sign, hours = offset[5] ?? 0, minutes = offset[6] ?? 0, seconds = offset[7] ?? 0] = offset;
    return fixedZone(sign, +hours, +minutes, +seconds);
  }
  if (!/^[A-Z][\w/+-]{1,40}$/.test(name)) return undefined;
  // Rows can name any number of zones that do not exist.
  if (regions.size > 1000) regions.clear();
  if (!regions.has(name)) regions.set(name, regionZone(name));
  return regions.get(name);
}

/** The moment at which a zone's clocks show this day and time. Around a change, the offset from before it wins. */
export function momentIn(zone: Zone, days: number, micros: number): Long {
  const local = days * DAY_SECONDS + Math.floor(micros / 1e6);
  const [before, after] = [zone(local - DAY_SECONDS), zone(local + DAY_SECONDS)];
  const offset = before === after || zone(local - before) === before || zone(local - after) !== after ? before : after;
  return timestampAt(days, micros - offset * 1e6);
}
