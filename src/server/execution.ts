import { type ExecutionArgs, type ExecutionResult, getOperationAST } from "graphql";
import type { Plugin } from "graphql-yoga";
import { executeDirectly } from "../graphql/request/direct-execution.ts";
import { exchangeOf } from "./exchange.ts";
import { roundFloats } from "./request/floats.ts";

/** Each error about a variable prints its whole value, which may be megabytes. */
const MOST_VARIABLE_ERRORS = 2;

async function run(args: ExecutionArgs): Promise<ExecutionResult> {
  const result = await executeDirectly({ ...args, options: { maxCoercionErrors: MOST_VARIABLE_ERRORS } });
  // Without `data`, the variables were refused and nothing ran.
  if (!("data" in result))
    for (const { extensions } of result.errors ?? []) extensions.http = { status: 400, spec: true };
  return result;
}

/** Runs operations in place of Yoga's executor, which walks each finished answer again without a pause. */
export function executor(): Plugin {
  return {
    onExecute({ args, setExecuteFn }) {
      const operation = getOperationAST(args.document, args.operationName);
      const exchange = exchangeOf(args.contextValue.request);
      exchange.operation = operation?.name?.value;
      exchange.isMutation = operation?.operation === "mutation";
      if (operation && args.variableValues) roundFloats(args.schema, operation, args.variableValues);
      setExecuteFn(run);
    },
  };
}
