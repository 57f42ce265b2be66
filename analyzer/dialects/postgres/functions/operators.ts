import { define, INTEGERS, NUMBERS, type Signature } from "./signature.js";

/** One line for each of several operators. */
const each = (operators: string, rest: string): string =>
  operators
    .split(" ")
    .map((operator) => operator + rest)
    .join("\n");

/** Arithmetic between two types of a family gives the wider one. */
const mixed = (family: string): string =>
  family
    .split(" ")
    .flatMap((a, i, all) => all.map((b, j) => each("+ - * /", `(${a}, ${b}) ${all[Math.max(i, j)]}`)))
    .join("\n");

/** All but the comparisons, which every type with an order has. */
export const operators = (): Signature[][] => [
  define(
    "strict",
    {},
    `
    ${mixed(INTEGERS)}
    ${mixed("float4 float8")}
    ${mixed("numeric")}
    ${each("+ - @", `(#) # for ${NUMBERS}`)}
    %(#, #) # for ${INTEGERS} numeric
    ^(#, #) # for numeric float8
    ${each("|/ ||/", "(float8) float8")}
    ${each("& | #", `(#, #) # for ${INTEGERS} bit`)}
    ${each("<< >>", `(#, int4) # for ${INTEGERS} bit`)}
    ~(#) # for ${INTEGERS} bit
    ${each("+ -", "(#, #) # for interval money")}
    ${each("+ -", "(#, interval) # for time timestamp timestamptz")}
    ${each("+ -", "(date, int4) date")}
    ${each("+ -", "(date, interval) timestamp")}
    +(interval, #) # for time timestamp timestamptz
    +(int4, date) date
    +(interval, date) timestamp
    +(date, time) timestamp
    +(time, date) timestamp
    -(date, date) int4
    -(#, #) interval for time timestamp timestamptz
    -(interval) interval
    ${each("* /", "(#, float8) # for interval money")}
    *(float8, #) # for interval money
    ||(#, #) # for text bytea jsonb tsvector tsquery varbit
    ||(text, S) text
    ||(S, text) text
    ${each("~ ~* !~ !~* ~~ ~~* !~~ !~~* ^@", "(text, text) bool")}
    ${each("~~ !~~", "(bytea, bytea) bool")}
    ${each("@> <@", "(jsonb, jsonb) bool")}
    ?(jsonb, text) bool
    ${each("?| ?&", "(jsonb, text[]) bool")}
    -(jsonb, #) jsonb for text int4 text[]
    #-(jsonb, text[]) jsonb
    ${each("@> <@ &&", "(T[], T[]) bool")}
    ${each("@> <@ && << >> &< &> -|-", "(R, R) bool")}
    @>(R, T) bool
    <@(T, R) bool
    ${each("+ - *", "(R, R) R")}
    ${each("<< <<= >> >>= &&", "(inet, inet) bool")}
    @@(#, tsquery) bool for tsvector text
    @@(tsquery, tsvector) bool
    @@(text, text) bool
    ${each("&& <->", "(tsquery, tsquery) tsquery")}
    !!(tsquery) tsquery`,
  ),
  define(
    "strict",
    { extension: "pg_trgm" },
    `
    ${each("% <% %>", "(text, text) bool")}
    <->(text, text) float4`,
  ),
  define(
    "partial",
    {},
    `
    ${["json", "jsonb"].map((json) => `->(${json}, #) ${json} for text int4\n->>(${json}, #) text for text int4`).join("\n")}
    #>(#, text[]) # for json jsonb
    #>>(#, text[]) text for json jsonb
    ${each("@? @@", "(jsonb, jsonpath) bool")}`,
  ),
  define("all", {}, "||(C[], C[]) C[]"),
  define(
    "never",
    {},
    `
    ||(C[], C) C[]
    ||(C, C[]) C[]`,
  ),
];
