import { type HashKey, hasherFor } from "../../../types/compare.ts";
import { BOOLEAN } from "../../../types/data-type.ts";
import type { Value } from "../../../types/value.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { sized } from "../../evaluate/size.ts";
import { strict } from "../../evaluate/strict.ts";
import { elementOf, likeFirst, orderableArray, twoArrays } from "./elements.ts";

type Hash = (value: Value) => HashKey;

/** The first of each value, apart from those already `seen`. */
function unseen(array: readonly Value[], hash: Hash, seen: Set<HashKey> = new Set()): Value[] {
  return array.filter((element) => seen.size < seen.add(hash(element)).size);
}

const combining = (combine: (a: Value[], b: Value[], hash: Hash) => Value[]): Omit<Operator, "name"> => ({
  arity: [2, 2],
  safe: true,
  check: (args) => likeFirst(args, twoArrays(args)),
  compile: strict(({ call, runtime }) => {
    const hash = hasherFor(elementOf(call));
    return (a: Value[], b: Value[]) => sized(runtime, combine(a, b, hash));
  }),
});

export const ARRAY_SETS: readonly ScalarFunction[] = [
  {
    name: "array_distinct",
    signatures: ["array_distinct(array)"],
    description: "The first of each element, in order.",
    examples: { "array_distinct(array(2, 1, 2, NULL, NULL))": "[2, 1, NULL]" },
    arity: [1, 1],
    safe: true,
    check: (args) => likeFirst(args, [orderableArray(args)]),
    compile: strict(({ call }) => {
      const hash = hasherFor(elementOf(call));
      return (array: Value[]) => unseen(array, hash);
    }),
  },
  {
    name: "array_union",
    signatures: ["array_union(a, b)"],
    description: "The elements of either array, each once.",
    examples: { "array_union(array(1, 2), array(2, 3))": "[1, 2, 3]" },
    ...combining((a, b, hash) => unseen(a.concat(b), hash)),
  },
  {
    name: "array_except",
    signatures: ["array_except(a, b)"],
    description: "The elements of `a` that are not in `b`, each once.",
    examples: { "array_except(array(1, 1, 2), array(2, 3))": "[1]" },
    ...combining((a, b, hash) => unseen(a, hash, new Set(b.map(hash)))),
  },
  {
    name: "array_intersect",
    signatures: ["array_intersect(a, b)"],
    description: "The elements of `a` that are also in `b`, each once.",
    examples: { "array_intersect(array(1, 2, 2), array(2, 3))": "[2]" },
    ...combining((a, b, hash) => {
      const wanted = new Set(b.map(hash));
      return a.filter((element) => wanted.delete(hash(element)));
    }),
  },
  {
    name: "arrays_overlap",
    signatures: ["arrays_overlap(a, b)"],
    description:
      "Whether the arrays share an element that is not null. If they do not, but neither is empty and one " +
      "holds a null, the answer is null.",
    examples: { "arrays_overlap(array(1, 2), array(2, 3))": "true", "arrays_overlap(array(1), array(NULL))": "NULL" },
    arity: [2, 2],
    safe: true,
    check: (args) => args.call(BOOLEAN, twoArrays(args)),
    compile: strict(({ call }) => {
      const hash = hasherFor(elementOf(call));
      let last: { array: Value[]; keys: Set<HashKey> } | undefined;
      return (a: Value[], b: Value[]) => {
        if (a.length === 0 || b.length === 0) return false;
        if (last?.array !== b) last = { array: b, keys: new Set(b.map(hash)) };
        const { keys } = last;
        if (a.some((element) => element !== null && keys.has(hash(element)))) return true;
        return keys.has(null) || a.includes(null) ? null : false;
      };
    }),
  },
];
