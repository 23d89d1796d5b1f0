import type { Sample } from "./sample.ts";

const SEPARATORS = ["|", ";", ",", "\t"];
/** JSON, and numbers with a comma in them. */
const NOT_A_LIST = /^\s*[[{]|^-?\d{1,3}(,\d{3})+(\.\d+)?$|^-?\d+,\d+$/;
const LONGEST_USUAL_PART = 30;

export interface Delimited extends Sample {
  readonly separator: string;
}

function best<T>(candidates: readonly T[], scoreOf: (candidate: T) => number): T | undefined {
  const scored = candidates.map((candidate) => ({ candidate, score: scoreOf(candidate) }));
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.candidate;
}

const strings = (samples: readonly Sample[]): Sample[] => samples.filter(({ column }) => column.type === "string");

/** The array or map column with the most elements to show. */
export const bestCollection = (samples: readonly Sample[], kind: "array" | "map"): Sample | undefined =>
  best(
    samples.filter(({ column }) => column.type.startsWith(`${kind}<`)),
    ({ values }) => (values as number[]).reduce((sum, size) => sum + Math.min(size, 5), 0),
  );

/** In a list the parts are short and come up again in other values, as they do not in prose or addresses. */
function listScore({ values, separator }: Delimited): number {
  const texts = [...new Set(values as string[])];
  const lists = texts.filter((text) => text.includes(separator) && !NOT_A_LIST.test(text));
  if (lists.length === 0 || lists.length < texts.length / 5) return 0;
  const parts = texts.flatMap((text) => text.split(separator).map((part) => part.trim()));
  if (parts.join("").length / parts.length > LONGEST_USUAL_PART) return 0;
  const share = lists.length / texts.length;
  const repeats = 1 - new Set(parts).size / parts.length;
  return repeats < 0.1 && share < 0.75 ? 0 : share * (repeats + 0.1) * Math.log(1 + lists.length);
}

export const bestDelimited = (samples: readonly Sample[]): Delimited | undefined =>
  best(
    strings(samples).flatMap((sample) => SEPARATORS.map((separator) => ({ ...sample, separator }))),
    listScore,
  );

/** The text column that makes the best chart: several values, each seen often. */
export const bestCategory = (samples: readonly Sample[]): Sample | undefined =>
  best(strings(samples), ({ values }) => {
    const distinct = new Set(values).size;
    return distinct < 2 ? 0 : (values.length - distinct) * Math.min(distinct, 8);
  });
