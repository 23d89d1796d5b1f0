const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Node fires a longer timer at once, so a very generous limit would become the strictest. */
export const timerMs = (ms: number): number => Math.min(Math.max(ms, 1), LONGEST_TIMER_MS);
