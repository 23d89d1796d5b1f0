/** The weight, from 0 to 1, that a header such as `Accept` gives to a choice. One that it does not name has 0. */
export function weightOf(choice: string, header: string | null): number {
  for (const entry of header?.toLowerCase().split(",") ?? []) {
    if (entry.split(";", 1)[0].trim() === choice) return Number(/;\s*q=([01](?:\.\d*)?)/.exec(entry)?.[1] ?? 1);
  }
  return 0;
}
