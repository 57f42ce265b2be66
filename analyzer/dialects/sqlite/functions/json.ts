import { type Arguments, define, family, type FunctionSpec } from "../../../functions/spec.js";
import { stringOf } from "../../../syntax/index.js";

const someEditFails = ({ nodes, types }: Arguments): boolean =>
  types.length === 0 || types[0]!.nullable || nodes.some((_, index) => index % 2 === 1 && types[index]!.nullable);

/** Removing the root, "$", gives null. */
const mayRemoveAll = ({ nodes, types }: Arguments): boolean =>
  types.length === 0 || types[0]!.nullable || nodes.slice(1).some((node) => (stringOf(node) ?? "$") === "$");

/** The functions that exist in a text form and a binary one. */
function builders(json: "json" | "jsonb"): FunctionSpec[] {
  const result = json === "json" ? "text" : "blob";
  return family({ module: "json", ...(json === "jsonb" && { since: "3.45" }) }, [
    define(`${json}(unknown)`, result, "strict"),
    define(`${json}_array(...unknown)`, result, "never"),
    define(`${json}_object(...text, ...unknown)`, result, "never"),
    define(`${json}_extract([unknown], ...text)`, ({ types }) => (types.length > 2 ? result : "unknown"), "maybe"),
    define(`${json}_insert|${json}_replace|${json}_set([unknown], ...text, ...unknown)`, result, "maybe", {
      nullable: someEditFails,
    }),
    define(`${json}_array_insert([unknown], ...text, ...unknown)`, result, "maybe", {
      nullable: someEditFails,
      since: "3.52",
    }),
    define(`${json}_patch(unknown, unknown)`, result, "strict"),
    define(`${json}_remove([unknown], ...text)`, result, "maybe", { nullable: mayRemoveAll }),
    define(`${json}_group_array(unknown)`, result, "never", { kind: "aggregate" }),
    define(`${json}_group_object(text, unknown)`, result, "never", { kind: "aggregate" }),
  ]);
}

const withPath = { nullable: ({ types }: Arguments): boolean => types.length > 1 || types[0]!.nullable };

export const JSON_FUNCTIONS = family({ module: "json" }, [
  builders("json"),
  builders("jsonb"),
  define("->(unknown, printable)", "text", "partial", { since: "3.38" }),
  define("->>(unknown, printable)", "unknown", "partial", { since: "3.38" }),
  define("json_array_length(unknown, [text])", "integer", "partial", withPath),
  define("json_type(unknown, [text])", "text", "partial", withPath),
  define("json_error_position(unknown)", "integer", "strict", { since: "3.42" }),
  define("json_pretty(unknown, [text?])", "text", "first", { since: "3.46" }),
  define("json_quote(unknown)", "text", "never"),
  define("json_valid(unknown, [integer])", "boolean", "first"),
]);
