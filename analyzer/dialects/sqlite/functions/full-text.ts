import { define, family } from "../../../functions/spec.js";

const FTS5 = family({ module: "fts5", impure: true }, [
  define("bm25(unknown, ...number)", "real", "first"),
  // Both give null for a column that is null or whose text is not stored.
  define("highlight(unknown, integer, text, text)", "text", "maybe"),
  define("fts5(unknown)", "null", "maybe"),
  define("fts5_get_locale(unknown, integer)", "text", "maybe", { since: "3.47" }),
  define("fts5_insttoken(text)", "unknown", "maybe", { since: "3.48" }),
  define("fts5_locale(text, text)", "unknown", "maybe", { since: "3.47" }),
  define("fts5_source_id()", "text", "never"),
]);

const FTS4 = family({ module: "fts4", impure: true }, [
  define("fts3_tokenizer(text, [blob])", "blob", "maybe"),
  define("matchinfo(unknown, [text])", "blob", "maybe"),
  define("offsets|optimize(unknown)", "text", "maybe"),
]);

export const FULL_TEXT = family({ impure: true }, [
  FTS5,
  FTS4,
  define("match(text, unknown)", "boolean", "maybe"),
  // FTS5 and FTS4 each have one, with its arguments in another order.
  define("snippet(unknown, [printable], [text], [text], [printable], [integer])", "text", "maybe"),
]);
