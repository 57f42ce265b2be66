import { define, type Signature, STABLE } from "./signature.js";

/** Each line stands for a json function and its jsonb twin. */
const both = (lines: string): string => `${lines.replaceAll("%", "json")}\n${lines.replaceAll("%", "jsonb")}`;

export const json = (): Signature[][] => [
  define("never", STABLE, both("%_build_object|%_build_array(...any?) %")),
  define(
    "strict",
    STABLE,
    `
    ${both("to_%(T) %")}
    row_to_json(record, bool?) json
    array_to_json(T[], bool?) json`,
  ),
  define(
    "strict",
    {},
    `
    ${both(`%_typeof(%) text
    %_array_length(%) int4
    %_strip_nulls(%) %
    %_object(text[], text[]?) %`)}
    jsonb_pretty(jsonb) text
    jsonb_set|jsonb_insert(jsonb, text[], jsonb, bool?) jsonb
    jsonb_exists(jsonb, text) bool
    jsonb_path_query_array(jsonb, jsonpath, jsonb?) jsonb`,
  ),
  define(
    "partial",
    {},
    `
    ${both(`%_extract_path(%, ...text) %
    %_extract_path_text(%, ...text) text`)}
    jsonb_path_exists|jsonb_path_match(jsonb, jsonpath, jsonb?) bool
    jsonb_path_query_first(jsonb, jsonpath, jsonb?) jsonb`,
  ),
  define("maybe", {}, both("%_to_record(%) record\n%_populate_record(T, %) T")),
  define(
    "never",
    { set: true },
    `
    ${both(`%_array_elements(%) (value %)
    %_array_elements_text(%) (value text?)
    %_each(%) (key text, value %)
    %_each_text(%) (key text, value text?)
    %_object_keys(%) text
    %_populate_recordset(T, %) T
    %_to_recordset(%) record`)}
    jsonb_path_query(jsonb, jsonpath, jsonb?) jsonb`,
  ),
];

export const arrays = (): Signature[][] => [
  define("strict", {}, "cardinality(T[]) int4"),
  define("strict", STABLE, "array_to_string(T[], text) text"),
  define(
    "partial",
    {},
    `
    array_length|array_lower|array_upper(T[], int4) int4
    array_ndims(T[]) int4`,
  ),
  define(
    "maybe",
    {},
    `
    array_position(C[], C, int4?) int4
    array_to_string(T[], text, text) text`,
  ),
  define(
    "never",
    {},
    `
    array_append(C[], C) C[]
    array_prepend(C, C[]) C[]
    enum_range(T) T[]`,
  ),
  define("all", {}, "array_cat(C[], C[]) C[]"),
  define(
    "first",
    {},
    `
    array_remove(C[], C) C[]
    array_replace(C[], C, C) C[]
    array_positions(C[], C) int4[]
    string_to_array(text, text, text?) text[]`,
  ),
  // In a table's place, unnest takes several arrays.
  define("maybe", { set: true, max: 100 }, "unnest(T[]) T"),
  define("never", { set: true }, "generate_subscripts(T[], int4) int4"),
];

export const ranges = (): Signature[][] => [
  define(
    "never",
    {},
    `
    int4range(int4, int4, text?) int4range
    int8range(int8, int8, text?) int8range
    numrange(numeric, numeric, text?) numrange
    daterange(date, date, text?) daterange
    tsrange(timestamp, timestamp, text?) tsrange
    tstzrange(timestamptz, timestamptz, text?) tstzrange`,
  ),
  define("partial", {}, "lower|upper(R) T"),
  define("strict", {}, "isempty|lower_inc|upper_inc|lower_inf|upper_inf(R) bool"),
];
