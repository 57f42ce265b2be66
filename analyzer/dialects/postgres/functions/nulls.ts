// The catalog says that a strict function is null if an argument is, and nothing more. What is not listed here may be null.
import type { Arguments, NullRule } from "../../../functions/spec.js";
import * as ast from "../../../syntax/index.js";
import { words } from "../syntax/keywords.js";
import type { Extras } from "./signature.js";

const NOW = `now transaction_timestamp statement_timestamp clock_timestamp current_timestamp current_date current_time localtime
  localtimestamp`;

/** A name stands for all of its overloads, unless one is listed with its types. */
const RULES: Partial<Record<NullRule, string>> = {
  strict: `
    lower upper initcap casefold reverse md5 quote_ident quote_literal length char_length character_length octet_length
    bit_length ascii sha224 sha256 sha384 sha512 crc32 crc32c btrim ltrim rtrim lpad rpad left right repeat substr substring
    overlay position strpos replace translate split_part starts_with chr to_hex to_bin to_oct encode decode get_byte get_bit
    set_byte set_bit bit_count hashtext hashtextextended regexp_replace regexp_like regexp_count regexp_instr
    regexp_split_to_array normalize is_normalized unistr convert convert_to convert_from host masklen family network netmask
    broadcast abbrev to_tsvector to_tsquery plainto_tsquery phraseto_tsquery websearch_to_tsquery setweight strip numnode
    ts_rank ts_rank_cd ts_headline tsvector_to_array array_to_tsvector
    abs ceil ceiling floor round trunc sign sqrt exp ln log log10 power pow div mod gcd lcm cbrt degrees radians sin cos tan
    cot asin acos atan atan2 sind cosd tand cotd asind acosd atand atan2d sinh cosh tanh asinh acosh atanh width_bucket pi
    factorial trim_scale random random_normal
    extract date_part date_trunc date_bin date_add date_subtract age timezone to_timestamp to_date to_char make_date make_time
    make_timestamp make_timestamptz make_interval justify_days justify_hours justify_interval isfinite
    date text int2 int4 int8 float4 float8 numeric bool
    to_json to_jsonb row_to_json array_to_json json_typeof jsonb_typeof json_array_length jsonb_array_length json_strip_nulls
    jsonb_strip_nulls json_object jsonb_object jsonb_pretty jsonb_set jsonb_insert jsonb_exists jsonb_exists_any
    jsonb_exists_all jsonb_path_query_array
    cardinality array_to_string trim_array array_reverse array_sort array_shuffle array_sample array_fill
    isempty lower_inc upper_inc lower_inf upper_inf range_merge
    nextval currval setval pg_sleep pg_advisory_lock pg_advisory_xact_lock pg_try_advisory_lock pg_try_advisory_xact_lock
    pg_advisory_unlock pg_advisory_lock_shared pg_advisory_xact_lock_shared pg_try_advisory_lock_shared
    pg_try_advisory_xact_lock_shared pg_advisory_unlock_shared pg_size_pretty uuidv7 ntile lag(anycompatible,int4,anycompatible)
    lead(anycompatible,int4,anycompatible)
    crypt digest hmac gen_salt gen_random_bytes similarity word_similarity strict_word_similarity unaccent levenshtein
    uuid_generate_v3 uuid_generate_v5 l1_distance l2_distance cosine_distance inner_product vector_dims vector_norm nlevel`,
  never: `
    ${NOW} concat quote_nullable num_nulls num_nonnulls grouping merge_action count regr_count row_number rank dense_rank
    percent_rank cume_dist json_build_object json_build_array jsonb_build_object jsonb_build_array array_append array_prepend
    enum_range int4range int8range numrange daterange tsrange tstzrange current_user current_role session_user user
    current_catalog current_database version pg_backend_pid txid_current pg_current_xact_id pg_typeof
    gen_random_uuid uuidv4 lastval pg_notify set_config uuid_generate_v1 uuid_generate_v1mc uuid_generate_v4 uuid_nil
    generate_series generate_subscripts regexp_matches regexp_split_to_table string_to_table(text,text) json_object_keys
    jsonb_object_keys jsonb_path_query json_array_elements jsonb_array_elements`,
  first: "concat_ws format array_remove array_replace array_positions string_to_array",
  all: "coalesce greatest least array_cat",
  empty: `
    sum avg stddev_pop var_pop bool_and bool_or every bit_and bit_or bit_xor string_agg min max any_value array_agg json_agg
    jsonb_agg json_object_agg jsonb_object_agg range_agg range_intersect_agg first_value last_value`,
  maybe: `
    substring(text,text) substring(text,text,text) lower(anyrange) upper(anyrange) lower(anymultirange) upper(anymultirange)
    array_to_string(anyarray,text,text) length(path) int2(jsonb) int4(jsonb) int8(jsonb) float4(jsonb) float8(jsonb)
    numeric(jsonb) bool(jsonb)`,
};

/** The columns of a function that gives rows, where they are never null. */
const FILLED_COLUMNS = /^jsonb?_(array_elements\.value|each\.(key|value)|each_text\.key)$/;
const PASSES = words("min max any_value first_value last_value lag lead nth_value");
const KEEPS_NULLS = /^(array_agg|jsonb?_(object_)?agg)$/;

let rules: ReadonlyMap<string, NullRule> | undefined;

export function nullsOf(name: string, types: string): NullRule {
  rules ??= new Map(
    Object.entries(RULES).flatMap(([rule, names]) => [...words(names)].map((own) => [own, rule as NullRule] as const)),
  );
  return rules.get(`${name}(${types})`) ?? rules.get(name) ?? "maybe";
}

export const isFilled = (name: string, column: string): boolean => FILLED_COLUMNS.test(`${name}.${column}`);

/** Those of JSON and of shapes may find nothing. An array takes a null element, and a null array counts as empty. */
export function operatorNulls(name: string, types: string, isStrict: boolean, extension: string | undefined): NullRule {
  if (name === "||" && types.includes("anycompatiblearray")) return /anycompatible\b/.test(types) ? "never" : "all";
  const mayFindNothing =
    /^(->>?|#>>?)$/.test(name) || /jsonpath|\b(point|line|lseg|box|path|polygon|circle)\b/.test(types);
  const isKnown =
    !extension || /^(citext|pg_trgm|vector|ltree)$/.test(extension) || /^(=|<>|[<>]=?|@>|<@|&&)$/.test(name);
  return isStrict && isKnown && !mayFindNothing && !name.match(/^\?[@<~]>?$/) ? "strict" : "maybe";
}

/** Of an infinite time, these fields are infinite too. The others are null. */
const MONOTONIC = /^(epoch|years?|decades?|century|millennium)$/i;
const NOW_NAMES = words(NOW);

function isFinite(expression: ast.Expression): boolean {
  const e = ast.withoutGroups(expression);
  if (e.kind === "literal") return !/infinity/i.test(e.value);
  if (e.kind === "cast" || e.kind === "binary") return ast.operandsOf(e).every(isFinite);
  if (e.kind === "call" && /^(timezone|date_trunc)$/.test(e.name.text)) return e.args.slice(1, 2).every(isFinite);
  return e.kind === "call" && NOW_NAMES.has(e.name.text);
}

/** Whether an argument may be an infinite date, timestamp or interval. */
function mayBeInfinite({ nodes, types }: Arguments, at: number): boolean {
  const node = nodes[at];
  return /^(date|timestamp|timestamptz|interval)$/.test(types[at]?.sqlType ?? "") && !(node && isFinite(node));
}

const hasNull = ({ types }: Arguments): boolean => types.some(({ nullable }) => nullable);

export function extrasOf(name: string, types: string): Extras {
  if (name === "extract" || name === "date_part")
    return {
      nullable: (args) =>
        hasNull(args) || (mayBeInfinite(args, 1) && !MONOTONIC.test(ast.stringOf(args.nodes[0]) ?? "")),
    };
  // An empty format gives null too.
  if (name === "to_char" && /^(timestamp|interval)/.test(types))
    return { nullable: (args) => hasNull(args) || mayBeInfinite(args, 0) || !ast.stringOf(args.nodes[1]) };
  return { passes: PASSES.has(name) && !types.startsWith("anycompatible"), keepsNulls: KEEPS_NULLS.test(name) };
}
