import { define, INTEGERS, NUMBERS, type Signature } from "./signature.js";

const AGGREGATE = { kind: "aggregate" } as const;
const WINDOW = { kind: "window" } as const;

export const aggregates = (): Signature[][] => [
  define("never", AGGREGATE, "count(any?) int8"),
  define(
    "empty",
    AGGREGATE,
    `
    sum(#) int8 for int2 int4
    sum(int8) numeric
    sum(#) # for numeric float4 float8 money interval
    avg|stddev_pop|var_pop(#) numeric for ${INTEGERS} numeric
    avg|stddev_pop|var_pop(#) float8 for float4 float8
    avg(interval) interval
    bool_and|bool_or|every(bool) bool
    bit_and|bit_or|bit_xor(#) # for ${INTEGERS}
    string_agg(#, #) # for text bytea`,
  ),
  define(
    "empty",
    { ...AGGREGATE, passes: true },
    `
    min|max(#) # for ${NUMBERS} money text bpchar citext date time timetz timestamp timestamptz interval inet
    min|max(T[]) T[]
    any_value(T) T`,
  ),
  define(
    "empty",
    { ...AGGREGATE, keepsNulls: true },
    `
    array_agg(T) T[]
    json_agg(T) json
    jsonb_agg(T) jsonb
    json_object_agg(any, any) json
    jsonb_object_agg(any, any) jsonb`,
  ),
  define(
    "maybe",
    AGGREGATE,
    `
    stddev|stddev_samp|variance|var_samp(#) numeric for ${INTEGERS} numeric
    stddev|stddev_samp|variance|var_samp(#) float8 for float4 float8
    corr|covar_pop|covar_samp|regr_slope|regr_intercept|regr_r2(float8, float8) float8`,
  ),
  define(
    "maybe",
    { ...AGGREGATE, ordered: true },
    `
    percentile_cont(float8, #) # for float8 interval
    percentile_cont(float8[], #) #[] for float8 interval
    percentile_disc(float8, T) T
    percentile_disc(float8[], T) T[]
    mode(T) T`,
  ),
  define(
    "never",
    WINDOW,
    `
    row_number|rank|dense_rank() int8
    percent_rank|cume_dist() float8`,
  ),
  define("strict", WINDOW, "ntile(int4) int4"),
  define("empty", { ...WINDOW, passes: true }, "first_value|last_value(T) T"),
  define(
    "maybe",
    { ...WINDOW, passes: true },
    `
    lag|lead(T, int4?) T
    nth_value(T, int4) T`,
  ),
  define("strict", WINDOW, "lag|lead(C, int4, C) C"),
];
