import { anyNullable, type Arguments, define, family } from "../../../functions/spec.js";
import { stringOf } from "../../../syntax/index.js";
import type { ValueKind } from "../../../value-type.js";

function absolute({ types: [x] }: Arguments): ValueKind {
  if (x!.storage === "integer") return x!.kind === "int64" ? "int64" : "integer";
  return x!.storage === "numeric" || x!.storage === "any" ? "number" : "real";
}

const mayBeBlob = ({ types: [x] }: Arguments): boolean =>
  x!.storage === "blob" || (x!.storage === "any" && x!.kind === "unknown");

function slice(args: Arguments): ValueKind {
  return args.types[0]!.storage === "blob" ? "blob" : mayBeBlob(args) ? "unknown" : "text";
}

const STATE = { volatile: true, impure: true };

export const CORE = family({}, [
  define("abs(number)", absolute, "strict"),
  define("changes|total_changes|last_insert_rowid()", "integer", "never", STATE),
  define("char(...integer)", "text", "never"),
  define("coalesce(same, same, ...same)", "same", "all"),
  define("concat(printable?, ...printable?)", "text", "never", { since: "3.44" }),
  define("concat_ws(text, printable?, ...printable?)", "text", "first", { since: "3.44" }),
  ...["printf", "format"].map((name) =>
    define(`${name}([text], ...unknown)`, "text", "maybe", {
      // A format that prints nothing gives null, so only one that starts with plain text or a number is safe.
      nullable: ({ nodes }) => !/^([^%]|%[-+ ,0-9.]*[dfegxs%])/.test(stringOf(nodes[0]) ?? ""),
      ...(name === "format" && { since: "3.38" }),
    }),
  ),
  define("glob(text, text)", "boolean", "maybe", { nullable: anyNullable }),
  define("hex(unknown)", "text", "never"),
  define("ifnull(same, same)", "same", "all"),
  // These two are typed as the CASE that they stand for.
  define("iif(boolean, same, ...same)", "same", "maybe", { since: "3.32" }),
  define("if(boolean, same, ...same)", "same", "maybe", { since: "3.48" }),
  define("instr(text, text)", "integer", "strict"),
  define("length(text)", "integer", "strict"),
  define("like(text, text, [text])", "boolean", "maybe", { nullable: anyNullable }),
  define("likelihood(same, real)", "same", "first"),
  define("likely|unlikely(same)", "same", "first"),
  define("load_extension(text, [text])", "null", "maybe", STATE),
  define("lower|upper(text)", "text", "strict"),
  define("ltrim|rtrim|trim(text, [text])", "text", "strict"),
  define("max|min(same, same, ...same)", "same", "strict"),
  define("nullif(same, same)", "same", "maybe"),
  define("octet_length(unknown)", "integer", "strict", { since: "3.43" }),
  define("quote(unknown)", "text", "never"),
  // Nearly every result is past the integers that a JavaScript number holds exactly.
  define("random()", "int64", "never", STATE),
  define("randomblob(integer)", "blob", "never", STATE),
  define("replace(text, text, text)", "text", "maybe", { nullable: anyNullable }),
  define("round(number, [integer])", "real", "strict"),
  define("sign(number)", "integer", "partial", {
    since: "3.35",
    nullable: ({ types: [x] }) => x!.nullable || !["integer", "real", "numeric"].includes(x!.storage),
  }),
  define("soundex(text)", "text", "never", { module: "soundex" }),
  define("sqlite_compileoption_get(integer)", "text", "maybe", { impure: true }),
  define("sqlite_compileoption_used(text)", "boolean", "strict", { impure: true }),
  define("sqlite_log(integer, text)", "null", "maybe"),
  define("sqlite_source_id|sqlite_version()", "text", "never", { impure: true }),
  // A slice of an empty blob is null.
  define("substr(text, integer, [integer])", slice, "partial", {
    nullable: (args) => anyNullable(args) || mayBeBlob(args),
  }),
  define("substring(text, integer, [integer])", slice, "partial", {
    since: "3.34",
    nullable: (args) => anyNullable(args) || mayBeBlob(args),
  }),
  define("subtype(unknown)", "integer", "never"),
  define("typeof(unknown)", "text", "never"),
  define("unhex(text, [text])", "blob", "partial", { since: "3.41" }),
  define("unicode(text)", "integer", "partial"),
  define("unistr(text)", "text", "strict", { since: "3.50" }),
  define("unistr_quote(unknown)", "text", "never", { since: "3.50" }),
  define("zeroblob(integer)", "blob", "never"),
]);
