import { fold } from "../syntax/index.js";
import { typeOf } from "../value-type.js";
import type { FunctionDescription, FunctionSpec } from "./spec.js";

export { type Arguments, type FunctionDescription, type FunctionSpec, parameterAt } from "./spec.js";

/** The runtime gives null, without a call, when a parameter that does not take null gets one. */
export function userFunction({ name, parameters, result, deterministic }: FunctionDescription): FunctionSpec {
  return {
    name: fold(name),
    kind: "scalar",
    min: parameters.length,
    max: parameters.length,
    parameters: parameters.map(({ kind, nullable }) => typeOf(kind, nullable)),
    cycle: 0,
    result: result.kind,
    nulls: "maybe",
    nullable: ({ types }) =>
      result.nullable || types.some((type, index) => type.nullable && !parameters[index]!.nullable),
    volatile: !deterministic,
    impure: !deterministic,
  };
}
