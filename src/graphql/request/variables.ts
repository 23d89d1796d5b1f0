/** Deeper values are left as they are, for the limits on nesting to refuse. */
const MOST_DEPTH = 500;

/**
 * Variables whose objects inherit nothing. GraphQL looks an input's fields up without asking whether they are its own,
 * and would take a column named `constructor` or `valueOf` for given.
 */
export function withoutPrototypes<T>(value: T, depth = 0): T {
  if (typeof value !== "object" || value === null || depth > MOST_DEPTH) return value;
  if (Array.isArray(value)) return value.map((element) => withoutPrototypes(element, depth + 1)) as T;
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  const bare = Object.create(null);
  for (const [key, member] of Object.entries(value)) bare[key] = withoutPrototypes(member, depth + 1);
  return bare;
}
