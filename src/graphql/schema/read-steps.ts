import { coerceInputValue, type GraphQLInputType } from "graphql";
import type { Step } from "../../plan/step.ts";
import { badTransform } from "../../types/errors.ts";
import { newBuilder, TypeRegistry } from "./builder.ts";
import { outputOptions } from "./outputs.ts";
import { stepInput } from "./step-inputs.ts";

let stepsType: GraphQLInputType | undefined;

function makeStepsType(): GraphQLInputType {
  const builder = newBuilder();
  const args = { steps: { type: [stepInput(new TypeRegistry(builder))] as [never], required: true, description: "" } };
  builder.queryType(outputOptions("", () => ({ holder: { type: "Int", description: "", args } })));
  return builder.toSchema().getQueryType()?.getFields().holder.args[0].type as GraphQLInputType;
}

/** Steps from a file or a program, checked and filled in by the same rules as the `steps` argument. */
export function readSteps(input: unknown): readonly Step[] {
  stepsType ??= makeStepsType();
  return coerceInputValue(input, stepsType, (path, _value, error) => {
    const place = path.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`)).join("");
    throw badTransform(`steps${place}: ${error.message}`);
  }) as Step[];
}
