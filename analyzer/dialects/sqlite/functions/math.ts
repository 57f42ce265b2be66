import { type Arguments, define, family } from "../../../functions/spec.js";
import { numberOf } from "../../../syntax/index.js";
import { arithmeticKind, isNumeric } from "../../../value-type.js";

/** Text that does not look like a number gives null, where an operator would take it for zero. */
const notNumbers = ({ types }: Arguments): boolean => types.some((type) => type.nullable || !isNumeric(type));
const TOTAL = { nullable: notNumbers };

export const MATH = family({ since: "3.35", module: "math" }, [
  define("ceil|ceiling|floor|trunc(number)", ({ types }) => arithmeticKind(types), "partial", TOTAL),
  define("sin|cos|tan|atan|sinh|cosh|tanh|asinh|exp|degrees|radians(number)", "real", "partial", TOTAL),
  define("atan2(number, number)", "real", "partial", TOTAL),
  define("acos|asin|acosh|atanh|ln|log10|log2|sqrt(number)", "real", "partial"),
  define("log(number, [number])", "real", "partial"),
  define("mod(number, number)", "real", "partial", {
    nullable: (args) => notNumbers(args) || !numberOf(args.nodes[1]!),
  }),
  define("pow|power(number, number)", "real", "partial", {
    nullable: (args) => notNumbers(args) || args.types[1]!.storage !== "integer",
  }),
  define("pi()", "real", "never"),
]);
