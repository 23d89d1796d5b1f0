export const MONTHS: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAYS: readonly string[] = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const HALF_DAYS: readonly string[] = ["AM", "PM"];

/** Four pattern letters ask for the full names, and fewer for the short ones. */
export const namesFor = (names: readonly string[], letters: number): readonly string[] =>
  letters === 4 ? names : names.map((name) => name.slice(0, 3));

export const erasFor = (letters: number): readonly string[] =>
  letters === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"];

/** 0 for Monday. */
export const weekdayOf = (days: number): number => (((days + 3) % 7) + 7) % 7;
