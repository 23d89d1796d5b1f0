import { compareValues } from "../../../types/compare.ts";
import { BINARY, BOOLEAN, INT, STRING } from "../../../types/data-type.ts";
import { badValue } from "../../../types/errors.ts";
import type { Value } from "../../../types/value.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { reserveElements, sized } from "../../evaluate/size.ts";
import { strict } from "../../evaluate/strict.ts";
import { TextBuilder, widthAt } from "../../evaluate/text.ts";
import { literal } from "../../expr.ts";
import type { Runtime } from "../../runtime.ts";
import { arrayAndElement, arrayAndSought, likeFirst, orderableArray } from "./elements.ts";

const adding = (add: (array: Value[], element: Value) => Value[]): Omit<Operator, "name"> => ({
  arity: [2, 2],
  safe: true,
  check: (args) => likeFirst(args, arrayAndElement(args, 1)),
  compile:
    ({ args: [source, element], runtime }) =>
    (row) => {
      const array = source(row) as Value[] | null;
      return array && sized(runtime, add(array, element(row)));
    },
});

function insert(runtime: Runtime, array: Value[], position: number, element: Value): Value[] {
  if (position === 0) throw badValue("array_insert has no position 0. The first is 1, and the last is -1.");
  const index = position > 0 ? position - 1 : array.length + position + 1;
  const length = Math.max(array.length + 1, Math.abs(position));
  reserveElements(runtime, length);
  const padding = new Array<Value>(length - array.length - 1).fill(null);
  const padded = index < 0 ? padding.concat(array) : array.concat(padding);
  padded.splice(Math.max(index, 0), 0, element);
  return sized(runtime, padded);
}

function slice(array: Value[], start: number, length: number): Value[] {
  if (start === 0) throw badValue("slice cannot start at 0. The first element is 1, and the last is -1.");
  if (length < 0) throw badValue(`slice cannot take ${length} elements. The length must be 0 or more.`);
  const from = start > 0 ? start - 1 : array.length + start;
  return from < 0 ? [] : array.slice(from, from + length);
}

function reverseText(runtime: Runtime, text: string): string {
  const result = new TextBuilder(runtime);
  for (let end = text.length; end > 0; end -= widthAt(text, end - 2))
    result.add(text.slice(end - widthAt(text, end - 2), end));
  return result.finish();
}

export const ARRAY_EDITING: readonly ScalarFunction[] = [
  {
    name: "array_append",
    signatures: ["array_append(array, element)"],
    description: "The array with the element, which may be null, added at the end.",
    examples: { "array_append(array(1, 2), 3)": "[1, 2, 3]" },
    ...adding((array, element) => [...array, element]),
  },
  {
    name: "array_prepend",
    signatures: ["array_prepend(array, element)"],
    description: "The array with the element, which may be null, added at the start.",
    examples: { "array_prepend(array(1, 2), 0)": "[0, 1, 2]" },
    ...adding((array, element) => [element, ...array]),
  },
  {
    name: "array_insert",
    signatures: ["array_insert(array, position, element)"],
    description:
      "The array with the element at `position`, counted from 1, or from the end if negative. " +
      "A position past either end pads the array with nulls.",
    examples: { "array_insert(array(1, 2), -1, 9)": "[1, 2, 9]", "array_insert(array(1), 3, 9)": "[1, NULL, 9]" },
    arity: [3, 3],
    check(args) {
      const [array, element] = arrayAndElement(args, 2);
      return likeFirst(args, [array, args.position(1), element]);
    },
    compile:
      ({ args: [source, place, element], runtime }) =>
      (row) => {
        const array = source(row) as Value[] | null;
        const position = array && (place(row) as number | null);
        return array === null || position === null ? null : insert(runtime, array, position, element(row));
      },
  },
  {
    name: "array_compact",
    signatures: ["array_compact(array)"],
    description: "The array without its nulls.",
    examples: { "array_compact(array(1, NULL, 2))": "[1, 2]" },
    arity: [1, 1],
    safe: true,
    check: (args) => likeFirst(args, [args.arrayOrNull(0)]),
    compile: strict(() => (array: Value[]) => array.filter((element) => element !== null)),
  },
  {
    name: "array_remove",
    signatures: ["array_remove(array, element)"],
    description: "The array without any element equal to this one. It is null if the element is.",
    examples: { "array_remove(array(1, 2, NULL, 1), 1)": "[2, NULL]" },
    arity: [2, 2],
    safe: true,
    check: (args) => likeFirst(args, arrayAndSought(args)),
    compile: strict(() => (array: Value[], value: Value) => array.filter((each) => compareValues(each, value) !== 0)),
  },
  {
    name: "reverse",
    signatures: ["reverse(array)", "reverse(string)"],
    description: "The elements, characters or bytes in the opposite order.",
    examples: { "reverse(array(1, 2, 3))": "[3, 2, 1]", "reverse('abc')": "cba" },
    arity: [1, 1],
    safe: true,
    check(args) {
      const kind = args.kind(0);
      return likeFirst(args, [kind === "array" ? args.all[0] : args.as(0, kind === "binary" ? BINARY : STRING)]);
    },
    compile: strict(({ call, runtime }) =>
      call.type.kind === "string"
        ? reverseText.bind(null, runtime)
        : (sequence: Value[] | Uint8Array) => sequence.toReversed(),
    ),
  },
  {
    name: "slice",
    signatures: ["slice(array, start, length)"],
    description: "Up to `length` elements from `start`, counted from 1, or from the end if negative.",
    examples: { "slice(array(1, 2, 3, 4), 2, 2)": "[2, 3]", "slice(array(1, 2, 3), -1, 5)": "[3]" },
    arity: [3, 3],
    check: (args) => likeFirst(args, [args.arrayOrNull(0), args.as(1, INT), args.as(2, INT)]),
    compile: strict(() => slice),
  },
  {
    name: "sort_array",
    signatures: ["sort_array(array[, ascending])"],
    description: "The array in ascending order with nulls first, or in descending order with nulls last.",
    examples: { "sort_array(array(2, NULL, 1))": "[NULL, 1, 2]", "sort_array(array(1, 2), false)": "[2, 1]" },
    arity: [1, 2],
    safe: true,
    check(args) {
      if (args.kind(1) === "string") args.refuse(1, "true or false");
      return likeFirst(args, [orderableArray(args), literal(args.constant(1, BOOLEAN, true), BOOLEAN)]);
    },
    compile: strict(
      () => (array: Value[], ascending: boolean) =>
        array.toSorted(ascending ? compareValues : (a, b) => compareValues(b, a)),
    ),
  },
];
