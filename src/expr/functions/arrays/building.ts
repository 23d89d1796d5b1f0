import { arrayOf, BINARY, INT, STRING, structOf, VOID } from "../../../types/data-type.ts";
import type { Value } from "../../../types/value.ts";
import { MANY, type ScalarFunction } from "../../definition.ts";
import { Meter, reserveCharacters, reserveElements, sized } from "../../evaluate/size.ts";
import { eager, type Operation, strict } from "../../evaluate/strict.ts";
import type { Expr } from "../../expr.ts";
import type { Runtime } from "../../runtime.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { unified } from "../../typing/coerce.ts";

function joinArrays(runtime: Runtime, arrays: readonly (readonly Value[])[]): Value[] {
  const meter = new Meter(runtime);
  for (const array of arrays) meter.addContents(array);
  const joined: Value[] = [];
  for (const array of arrays) for (const element of array) joined.push(element);
  return joined;
}

function checkConcat(args: Arguments): Expr {
  if (args.all.some(({ type }) => type.kind === "array")) {
    const arrays = unified(
      "concat",
      args.all.map((_, i) => args.array(i)),
    );
    return args.call(arrays[0].type, arrays);
  }
  const type = args.count > 0 && args.all.every((arg) => arg.type.kind === "binary") ? BINARY : STRING;
  return args.call(
    type,
    args.all.map((_, i) => args.as(i, type)),
  );
}

function concatenation(kind: string, runtime: Runtime): Operation {
  if (kind === "array") return (...arrays: Value[][]) => joinArrays(runtime, arrays);
  return (...parts: string[] | Uint8Array[]) => {
    let length = 0;
    for (const part of parts) length += part.length;
    reserveCharacters(runtime, length);
    if (kind === "binary") return Buffer.concat(parts as Uint8Array[]);
    let text = "";
    for (const part of parts) text += part;
    return text;
  };
}

export const ARRAY_BUILDING: readonly ScalarFunction[] = [
  {
    name: "array",
    signatures: ["array(expr, ...)"],
    description: "An array of the arguments, brought to one type.",
    examples: { "array(1, 2, NULL)": "[1, 2, NULL]" },
    arity: [0, MANY],
    safe: true,
    check(args) {
      const elements = unified("array", args.all);
      return args.call(arrayOf(elements[0]?.type ?? VOID), elements);
    },
    compile:
      ({ args, runtime }) =>
      (row) =>
        sized(
          runtime,
          args.map((evaluate) => evaluate(row)),
        ),
  },
  {
    name: "array_repeat",
    signatures: ["array_repeat(element, count)"],
    description: "An array that holds the element `count` times. It is empty if `count` is less than 1.",
    examples: { "array_repeat('ab', 3)": "[ab, ab, ab]" },
    arity: [2, 2],
    safe: true,
    check(args) {
      if (args.kind(1) === "string" || args.kind(1) === "double") args.refuse(1, "an integer");
      return args.call(arrayOf(args.all[0].type), [args.all[0], args.as(1, INT)]);
    },
    compile:
      ({ args: [element, count], runtime }) =>
      (row) => {
        const times = count(row) as number | null;
        if (times === null) return null;
        const value = element(row);
        if (times <= 0) return [];
        new Meter(runtime).add(value, times);
        return new Array<Value>(times).fill(value);
      },
  },
  {
    name: "arrays_zip",
    signatures: ["arrays_zip(array, ...)"],
    description:
      "An array of structs, the nth holding the nth element of each array. Shorter arrays are padded with nulls. " +
      "A field is named after its column or alias, or else by its position.",
    examples: { "arrays_zip(array(1, 2), array('a'))": "[{1, a}, {2, NULL}]" },
    arity: [0, MANY],
    safe: true,
    check(args) {
      const arrays = args.all.map((_, i) => args.arrayOrNull(i));
      const fields = arrays.map(({ type }, i) => ({ name: args.labels[i] ?? String(i), type: type.element }));
      return args.call(arrayOf(structOf(fields)), arrays);
    },
    compile: eager(({ runtime }) => (...arrays: Value[][]) => {
      const length = arrays.reduce((longest, array) => Math.max(longest, array.length), 0);
      reserveElements(runtime, length * (arrays.length + 1));
      return sized(
        runtime,
        Array.from({ length }, (_, i) => arrays.map((array) => array[i] ?? null)),
      );
    }),
  },
  {
    name: "concat",
    signatures: ["concat(string, ...)", "concat(array, ...)", "a || b"],
    description: "Joins strings, binary values or arrays end to end. It is null if any argument is.",
    examples: { "concat('a', 1, 'b')": "a1b", "concat(array(1), array(2, 3))": "[1, 2, 3]" },
    arity: [0, MANY],
    safe: true,
    check: checkConcat,
    compile: eager(({ call, runtime }) => concatenation(call.type.kind, runtime)),
  },
  {
    name: "flatten",
    signatures: ["flatten(arrayOfArrays)"],
    description: "Joins the inner arrays into one. It is null if any of them is.",
    examples: { "flatten(array(array(1, 2), array(3)))": "[1, 2, 3]" },
    arity: [1, 1],
    safe: true,
    check(args) {
      const outer = args.array(0);
      const { element } = outer.type;
      if (element.kind === "variant") return args.call(outer.type, [args.as(0, arrayOf(outer.type))]);
      return element.kind === "array" ? args.call(element) : args.refuse(0, "an array of arrays");
    },
    compile: strict(
      ({ runtime }) =>
        (arrays: (Value[] | null)[]) =>
          arrays.includes(null) ? null : joinArrays(runtime, arrays as Value[][]),
    ),
  },
];
