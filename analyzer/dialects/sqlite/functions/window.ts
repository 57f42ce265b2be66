import { define, family } from "../../../functions/spec.js";

export const WINDOW = family({ kind: "window", since: "3.25" }, [
  define("row_number|rank|dense_rank()", "integer", "never"),
  define("percent_rank|cume_dist()", "real", "never"),
  define("ntile(integer)", "integer", "never"),
  define("lag|lead(same, [integer], [same])", "same", "maybe", {
    nullable: ({ types }) => types.length < 3 || types.some((type) => type.nullable),
  }),
  define("first_value|last_value(same)", "same", "empty"),
  define("nth_value(same, integer)", "same", "maybe"),
]);
