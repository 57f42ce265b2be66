import type { Catalog } from "../../../catalog/index.js";
import { FUNCTIONS, type Line, OPERATORS } from "../builtins/read.js";
import { objectsOf } from "../objects.js";
import { baseType, findType } from "../types/named-types.js";
import { builtinBase } from "../types/sql-types.js";
import { extrasOf, isFilled, nullsOf, operatorNulls } from "./nulls.js";
import { parameterOf, type Signature, signature, type SqlParameter, typesOf } from "./signature.js";

export { type Signature, signature } from "./signature.js";

function parametersIn(list: string): SqlParameter[] {
  return (list ? list.split(",") : []).map((word) => {
    const [, dots, name, type = "", mark] = /^(\.\.\.)?(?:([^:]+):)?([^?]+)(\?)?$/.exec(word) ?? [];
    return { name, type: builtinBase(type), optional: !!mark, variadic: !!dots };
  });
}

function functionFrom(name: string, { fields: [list = "", result = "", flags = ""], since, ...rest }: Line): Signature {
  const [takes, outputs] = [parametersIn(list), parametersIn(result)];
  const columns = outputs.flatMap((own) =>
    own.name ? { name: own.name, type: own.type, nullable: !isFilled(name, own.name) } : [],
  );
  const types = typesOf({ takes });
  const direct = /o(\d)/.exec(flags)?.[1];
  return signature(name, takes, outputs.length > 1 ? "record" : (outputs[0]?.type ?? result), nullsOf(name, types), {
    ...rest,
    ...extrasOf(name, types),
    from: since,
    columns,
    kind: /[aoh]/.test(flags) ? "aggregate" : flags.includes("w") ? "window" : "scalar",
    set: flags.includes("r"),
    impure: /[SV]/.test(flags),
    volatile: flags.includes("V"),
    direct: flags.includes("h") ? "any" : direct === undefined ? undefined : Number(direct),
    // The grammar's own lists have no limit.
    ...(/^(coalesce|greatest|least)$/.test(name) && { max: 1000 }),
  });
}

function operatorFrom(name: string, { fields: [list = "", result = "", flags = ""], since, ...rest }: Line): Signature {
  const nulls = operatorNulls(name, list, flags.includes("s"), rest.extension);
  return signature(name, parametersIn(list), builtinBase(result), nulls, { ...rest, from: since });
}

/** Reads a name's lines when it is first asked for. */
function readerOf(lines: typeof FUNCTIONS, from: typeof functionFrom): (name: string) => readonly Signature[] {
  const read = new Map<string, readonly Signature[]>();
  return (name) => {
    const found = read.get(name) ?? lines.get(name).map((line) => from(name, line));
    if (found.length > 0) read.set(name, found);
    return found;
  };
}

const builtinFunctions = readerOf(FUNCTIONS, functionFrom);
const builtinOperators = readerOf(OPERATORS, operatorFrom);

/** Why the schema's server lacks something built in, as the end of a sentence. Nothing if it has it. */
export function lackOf(
  catalog: Catalog,
  { extension, from, until }: Pick<Signature, "extension" | "from" | "until">,
): string | undefined {
  const { target } = catalog;
  if (extension && !objectsOf(catalog).extensions.has(extension))
    return `needs CREATE EXTENSION "${extension}" in the schema`;
  if (from && !target.has(from)) return `needs version ${from}, but the schema says ${target.stated}`;
  if (until && target.stated && target.has(String(Number(until) + 1)))
    return `is gone after version ${until}, but the schema says ${target.stated}`;
  return undefined;
}

/** One of each list of types: the server's own if it has one. A missing extension must not make a call ambiguous. */
function offered(catalog: Catalog, all: readonly Signature[], hasOthers: boolean): Signature[] {
  const { extensions } = objectsOf(catalog);
  const installed = all.filter(({ extension }) => !extension || extensions.has(extension));
  const byTypes = new Map<string, Signature>();
  for (const one of installed.length > 0 || hasOthers ? installed : all) {
    const other = byTypes.get(typesOf(one));
    const isNearer = (than: Signature): boolean => !lackOf(catalog, one) || (one.from ?? "") < (than.from ?? "");
    if (!other || (lackOf(catalog, other) && isNearer(other))) byTypes.set(typesOf(one), one);
  }
  return [...byTypes.values()];
}

/** Whether the schema's server has it. Unless the schema names a version, that is the newest. */
export const isCurrent = (catalog: Catalog, spec: Signature): boolean =>
  !lackOf(catalog, spec) && !!(catalog.target.stated ?? !spec.until);

export function functionsNamed(catalog: Catalog, name: string): readonly Signature[] {
  return objectsOf(catalog).remember(`function ${name}`, () => {
    const own = objectsOf(catalog).functions.get(name) ?? [];
    const type = /^[\w$]+$/.test(name) && findType(catalog, name) !== undefined && baseType(catalog, name);
    const cast = type ? [signature(name, [parameterOf("any")], type, "strict", { isCast: true })] : [];
    return [...own, ...offered(catalog, builtinFunctions(name), own.length > 0), ...cast];
  });
}

export function operatorsNamed(catalog: Catalog, name: string): readonly Signature[] {
  return objectsOf(catalog).remember(`operator ${name}`, () => {
    const own = objectsOf(catalog).operators.get(name) ?? [];
    return [...own, ...offered(catalog, builtinOperators(name), own.length > 0)];
  });
}

/** The functions behind operators, casts and types, which nobody calls by name. */
const PLUMBING =
  /^(_|RI_|binary_upgrade|(int|float|oid|bool|char|name|text|bpchar|bytea|bit|varbit|cash|xid|tid|reg)[248a-z]*(in|out|send|eq|ne|lt|le|gt|ge|cmp|pl|mi|mul|div|um|up|larger|smaller)$|bt[a-z\d]+cmp$|hash(?!text))|_(in|out|send|eq|ne|lt|le|gt|ge|cmp|larger|smaller|accum|combine|hash)(_|$)|typmod/;

/** Those worth offering. */
export function functionNames(catalog: Catalog): string[] {
  const { functions, extensions } = objectsOf(catalog);
  const isThere = (name: string): boolean =>
    FUNCTIONS.get(name).some(({ extension }) => !extension || extensions.has(extension));
  return [...functions.keys(), ...[...FUNCTIONS.names()].filter((name) => !PLUMBING.test(name) && isThere(name))];
}

export const isBuiltinFunction = (name: string): boolean => FUNCTIONS.get(name).some(({ extension }) => !extension);
