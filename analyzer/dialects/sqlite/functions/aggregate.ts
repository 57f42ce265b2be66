import { define, family } from "../../../functions/spec.js";
import { arithmeticKind } from "../../../value-type.js";

const PERCENTILE = { since: "3.51", module: "percentile" };

export const AGGREGATE = family({ kind: "aggregate" }, [
  define("avg(number)", "real", "empty"),
  define("count([unknown])", "integer", "never"),
  define("group_concat(printable, [text])", "text", "empty"),
  define("string_agg(printable, text)", "text", "empty", { since: "3.44" }),
  define("max|min(same)", "same", "empty"),
  define("median(number)", "real", "empty", PERCENTILE),
  define("percentile|percentile_cont|percentile_disc(number, number)", "real", "empty", PERCENTILE),
  define("sum(number)", ({ types }) => arithmeticKind(types), "empty"),
  define("total(number)", "real", "never"),
]);
