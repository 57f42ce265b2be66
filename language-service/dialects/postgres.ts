import type { Notes } from "./shared.js";

export const POSTGRES: Notes = [
  ["array_agg", "x", "An array of all rows' values."],
  ["date_trunc", "field time zone", "The time, cut to a field such as 'day'."],
  ["format", "format value", "Fills a format, in which %s is text, %I a name and %L a literal."],
  ["gen_random_uuid", "", "A random UUID."],
  ["json_agg", "x", "A JSON array of all rows' values."],
  ["json_array_length", "json", "How many items an array has."],
  ["json_build_object", "key value", "A JSON object of the keys and values."],
  ["json_set", "json path value create", "Changes the value at a path, which is an array of keys."],
  ["lower", "text", "The text in lower case, as its collation has it."],
  ["now", "", "The moment at which the transaction began."],
  ["random", "", "A random number, from 0 up to 1 unless it is given bounds."],
  ["upper", "text", "The text in upper case, as its collation has it."],
];
