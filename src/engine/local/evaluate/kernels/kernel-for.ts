import type { Call } from "../../../../expr/expr.ts";
import { arrayContains, field, size } from "./collections.ts";
import { comparison } from "./comparison.ts";
import type { Kernel, KernelContext, KernelMaker } from "./kernel.ts";
import { filter, transform } from "./lambdas.ts";
import { contains, like } from "./search.ts";
import { split } from "./split.ts";

const KERNELS = new Map<string, KernelMaker>(
  Object.entries({
    field,
    size,
    split,
    transform,
    filter,
    array_contains: arrayContains,
    contains,
    like,
    ilike: like,
    "=": comparison(1, 2, 1),
    "!=": comparison(2, 1, 2),
    "<": comparison(2, 1, 1),
    "<=": comparison(2, 2, 1),
    ">": comparison(1, 1, 2),
    ">=": comparison(1, 2, 2),
  }),
);

export const kernelFor = (call: Call, context: KernelContext): Kernel | undefined =>
  KERNELS.get(call.name)?.(call, context);
