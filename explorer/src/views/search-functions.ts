import type { FunctionHelp } from "../../../src/expr/registry.ts";

/** The functions that mention every word, those with the search in their name first. */
export function searchFunctions(functions: readonly FunctionHelp[], search: string): readonly FunctionHelp[] {
  const words = search.toLowerCase().match(/[^\s()]+/g);
  if (!words) return functions;
  const wanted = words.join("_");
  const closeness = ({ name }: FunctionHelp): number =>
    Number(name === wanted) + Number(name.startsWith(wanted)) + Number(name.includes(wanted));
  return functions
    .filter(({ name, family, description }) => {
      const text = `${name} ${family} ${description}`.toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => closeness(b) - closeness(a));
}
