import { define, NUMBERS, type Signature, STABLE, VOLATILE } from "./signature.js";

export const text = (): Signature[][] => [
  define(
    "strict",
    {},
    `
    lower|upper|initcap|reverse|md5|quote_ident|quote_literal(text) text
    length|char_length|character_length|octet_length|bit_length|ascii(text) int4
    length|octet_length|bit_length(bytea) int4
    length(tsvector) int4
    md5(bytea) text
    sha224|sha256|sha384|sha512(bytea) bytea
    btrim|ltrim|rtrim(text, text?) text
    lpad|rpad(text, int4, text?) text
    left|right|repeat(text, int4) text
    substr|substring(#, int4, int4?) # for text bytea
    overlay(text, text, int4, int4?) text
    position|strpos(text, text) int4
    replace|translate(text, text, text) text
    split_part(text, text, int4) text
    starts_with(text, text) bool
    chr(int4) text
    to_hex(#) text for int4 int8
    encode(bytea, text) text
    decode(text, text) bytea
    get_byte(bytea, int4) int4
    hashtext(text) int4
    regexp_replace(text, text, text, text?) text
    regexp_like(text, text, text?) bool
    regexp_count(text, text, int4?, text?) int4
    regexp_split_to_array(text, text, text?) text[]
    host(inet) text
    masklen|family(inet) int4
    to_tsvector(regconfig, text) tsvector
    to_tsquery|plainto_tsquery|phraseto_tsquery|websearch_to_tsquery(regconfig, text) tsquery
    setweight(tsvector, text) tsvector
    ts_rank|ts_rank_cd(tsvector, tsquery, int4?) float4
    ts_headline(regconfig, text, tsquery, text?) text`,
  ),
  define(
    "strict",
    STABLE,
    `
    convert_to(text, name) bytea
    convert_from(bytea, name) text
    to_tsvector(text) tsvector
    to_tsquery|plainto_tsquery|phraseto_tsquery|websearch_to_tsquery(text) tsquery
    ts_headline(text, tsquery, text?) text`,
  ),
  define(
    "partial",
    {},
    `
    substring(text, text) text
    regexp_match(text, text, text?) text[]
    regexp_substr(text, text, int4?, int4?, text?) text`,
  ),
  define("never", STABLE, "concat(...any) text"),
  define(
    "first",
    STABLE,
    `
    concat_ws(text, ...any) text
    format(text, ...any?) text`,
  ),
  define(
    "never",
    { set: true },
    `
    regexp_matches(text, text, text?) text[]
    regexp_split_to_table(text, text, text?) text
    string_to_table(text, text) text`,
  ),
];

export const math = (): Signature[][] => [
  define(
    "strict",
    {},
    `
    abs(#) # for ${NUMBERS}
    ceil|ceiling|floor|round|trunc|sign|sqrt|exp|ln|log|log10(#) # for numeric float8
    round|trunc(numeric, int4) numeric
    power|pow(#, #) # for numeric float8
    log|div(numeric, numeric) numeric
    mod(#, #) # for int2 int4 int8 numeric
    gcd|lcm(#, #) # for int4 int8 numeric
    cbrt|degrees|radians|sin|cos|tan|cot|asin|acos|atan|sinh|cosh|tanh|asinh|acosh|atanh(float8) float8
    atan2(float8, float8) float8
    width_bucket(#, #, #, int4) int4 for numeric float8
    pi() float8`,
  ),
  define("never", VOLATILE, "random() float8"),
  define(
    "never",
    { set: true },
    `
    generate_series(#, #, #?) # for int4 int8 numeric
    generate_series(#, #, interval) # for timestamp timestamptz`,
  ),
];

export const time = (): Signature[][] => [
  define(
    "never",
    STABLE,
    `
    now|transaction_timestamp|statement_timestamp|current_timestamp() timestamptz
    current_date() date
    current_time() timetz
    localtime() time
    localtimestamp() timestamp`,
  ),
  define("never", VOLATILE, "clock_timestamp() timestamptz"),
  define(
    "strict",
    {},
    `
    extract(text, #) numeric for date time timestamp interval
    date_part(text, #) float8 for date time timestamp interval
    date_trunc(text, #) # for timestamp interval
    date_trunc(text, timestamptz, text) timestamptz
    date_bin(interval, #, #) # for timestamp timestamptz
    age(#, #) interval for timestamp timestamptz
    timezone(#, timestamptz) timestamp for text interval
    timezone(#, timestamp) timestamptz for text interval
    to_timestamp(float8) timestamptz
    make_date(year:int4, month:int4, day:int4) date
    make_time(hour:int4, min:int4, sec:float8) time
    make_timestamp(year:int4, month:int4, mday:int4, hour:int4, min:int4, sec:float8) timestamp
    make_interval(years:int4?, months:int4?, weeks:int4?, days:int4?, hours:int4?, mins:int4?, secs:float8?) interval
    justify_days|justify_hours|justify_interval(interval) interval
    isfinite(#) bool for date timestamp timestamptz interval
    date(timestamp) date`,
  ),
  define(
    "strict",
    STABLE,
    `
    extract(text, timestamptz) numeric
    date_part(text, timestamptz) float8
    date_trunc(text, timestamptz) timestamptz
    date(#) date for timestamptz date text
    age(#) interval for timestamp timestamptz
    to_char(#, text) text for timestamp timestamptz interval int4 int8 numeric float4 float8
    to_date(text, text) date
    to_number(text, text) numeric
    to_timestamp(text, text) timestamptz
    make_timestamptz(int4, int4, int4, int4, int4, float8, text?) timestamptz`,
  ),
  define(
    "maybe",
    {},
    `
    overlaps(#, #, #, #) bool for time timestamp timestamptz
    overlaps(#, interval, #, interval) bool for time timestamp timestamptz`,
  ),
];

export const system = (): Signature[][] => [
  // Their types are the common type of their arguments, which is no overload's doing.
  define("all", { max: 1000 }, "coalesce|greatest|least(...C) C"),
  define("maybe", {}, "nullif(C, C) C"),
  // A cast, written as a call.
  define("strict", {}, "text(any) text\nint4(any) int4\nint8(any) int8\nfloat8(any) float8"),
  define("never", {}, "num_nulls|num_nonnulls|grouping(...any) int4"),
  define(
    "never",
    STABLE,
    `
    current_user|current_role|session_user|user|current_catalog|current_database|current_schema() name
    version() text
    pg_backend_pid() int4
    txid_current() int8
    pg_typeof(any) regtype`,
  ),
  define(
    "partial",
    STABLE,
    `
    current_setting(text, bool?) text
    pg_get_serial_sequence(text, text) text
    pg_relation_size|pg_total_relation_size(regclass) int8
    pg_size_pretty(#) text for int8 numeric`,
  ),
  define(
    "never",
    VOLATILE,
    `
    gen_random_uuid|uuidv4|uuidv7() uuid
    lastval() int8
    pg_notify(text, text) void
    set_config(text, text, bool) text`,
  ),
  define(
    "strict",
    VOLATILE,
    `
    nextval|currval(regclass) int8
    setval(regclass, int8, bool?) int8
    pg_sleep(float8) void
    pg_advisory_lock|pg_advisory_xact_lock(int8) void
    pg_advisory_lock|pg_advisory_xact_lock(int4, int4) void
    pg_try_advisory_lock|pg_try_advisory_xact_lock|pg_advisory_unlock(int8) bool
    pg_try_advisory_lock|pg_try_advisory_xact_lock|pg_advisory_unlock(int4, int4) bool`,
  ),
];

export const extensions = (): Signature[][] => [
  define("never", { ...VOLATILE, extension: "uuid-ossp" }, "uuid_generate_v1|uuid_generate_v4() uuid"),
  define(
    "strict",
    { extension: "pgcrypto" },
    `
    crypt(text, text) text
    digest(#, text) bytea for text bytea
    hmac(#, #, text) bytea for text bytea`,
  ),
  define(
    "strict",
    { ...VOLATILE, extension: "pgcrypto" },
    `
    gen_salt(text, int4?) text
    gen_random_bytes(int4) bytea`,
  ),
  define("strict", { extension: "pg_trgm" }, "similarity|word_similarity(text, text) float4"),
  define("strict", { ...STABLE, extension: "unaccent" }, "unaccent(text) text"),
];
