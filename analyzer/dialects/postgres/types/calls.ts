import type { Catalog } from "../../../catalog/index.js";
import type { FunctionSpec } from "../../../functions/index.js";
import * as ast from "../../../syntax/index.js";
import { mayBeNull } from "../../../types/calls.js";
import type { Facts } from "../../../types/facts.js";
import { infer, type Typing } from "../../../types/index.js";
import { UNKNOWN, type ValueType, withNull } from "../../../value-type.js";
import { isCurrent, lackOf, type Signature, signature } from "../functions/index.js";
import { namespaceName } from "../syntax/names.js";
import { inferBranches } from "./branches.js";
import { commonType, converts } from "./casts.js";
import { inferAs, mismatch, type Operand, operandOf, place } from "./coerce.js";
import { isComposite, isOpaque } from "./named-types.js";
import { compare, comparedAs } from "./operators.js";
import { choose, type Match } from "./overloads.js";
import { categoryOf, computedFrom, elementOf, isArray, isPseudo, sqlTypeOf, UNTYPED, valueOf } from "./sql-types.js";

/** A function of the schema's `functions` option has kinds where the server's own have types. */
export function signatureOf(spec: FunctionSpec): Signature {
  if ("takes" in spec) return spec as Signature;
  const takes = spec.parameters.map((type) => ({
    name: undefined,
    type: sqlTypeOf(type as ValueType) ?? "any",
    optional: false,
    variadic: false,
  }));
  return signature(
    spec.name,
    takes,
    sqlTypeOf({ ...UNKNOWN, kind: spec.result as ValueType["kind"] }) ?? UNTYPED,
    spec.nulls,
    spec,
  );
}

/** What each of the remaining arguments is, where a parameter takes them all. */
const repeated = (type: string): string =>
  type === "anyarray" ? "anyelement" : type === "anycompatiblearray" ? "anycompatible" : elementOf(type);

/** The type that each argument goes to, unless the overload cannot take them. */
function parametersFor({ takes, direct }: Signature, call: ast.Call, count: number): string[] | undefined {
  const { names = [], withinGroup = false, variadic } = call;
  const rest = takes.at(-1)?.variadic ? takes.at(-1) : undefined;
  const chosen = Array.from({ length: count }, (_, index) => {
    const name = names[index];
    return name
      ? takes.find((parameter) => parameter.name === name.text)
      : (takes[index] ?? (variadic ? undefined : rest));
  });
  const complete =
    takes.every((parameter) => parameter.optional || chosen.includes(parameter)) &&
    chosen.every((one, at) => !names[at] || chosen.indexOf(one) === at);
  if (!complete || (direct !== undefined) !== withinGroup || !chosen.every((one) => !!one)) return undefined;
  return chosen.map((one) => (one.variadic && !variadic ? repeated(one.type) : one.type));
}

/** The overloads that a call's name reaches. Extensions may be in any namespace. */
export function overloadsFor(catalog: Catalog, { name, schema }: ast.Call): Signature[] {
  const reaches = (spec: Signature): boolean => {
    if (spec.schema === undefined)
      return !schema || !!spec.extension || !!spec.isCast || /^(main|pg_catalog)$/.test(schema.folded);
    return schema ? schema.folded === spec.schema : !!catalog.path?.includes(spec.schema);
  };
  return catalog.overloads(name.folded).map(signatureOf).filter(reaches);
}

/** An overload of another version counts only where none of the server's own serves. */
function matchOf(catalog: Catalog, call: ast.Call, args: readonly string[]): Match<Overload> | "none" | "ambiguous" {
  const all = overloadsFor(catalog, call);
  const current = all.filter((spec) => isCurrent(catalog, spec));
  const match = matchAmong(catalog, current, call, args);
  return match === "none" && current.length < all.length ? matchAmong(catalog, all, call, args) : match;
}

function matchAmong(
  catalog: Catalog,
  specs: readonly Signature[],
  call: ast.Call,
  args: readonly string[],
): ReturnType<typeof matchOf> {
  const all = specs.flatMap((spec): Overload | [] => {
    const parameters = parametersFor(spec, call, args.length);
    return parameters ? { spec, parameters } : [];
  });
  // Of two that come to the same parameters, the first that is not variadic counts.
  const distinct = new Map<string, Overload>();
  for (const one of all.filter(({ spec }) => !spec.isCast).sort((a, b) => a.spec.cycle - b.spec.cycle))
    if (!distinct.has(String(one.parameters))) distinct.set(String(one.parameters), one);
  const cast = all.find(({ spec }) => spec.isCast);
  const [from = ""] = args;
  // A type's name casts where the conversion goes through text, or where no function serves.
  const casts =
    cast && !distinct.has(from) && !isComposite(catalog, from) && converts(catalog, from, cast.spec.gives, "explicit");
  const isTextual =
    casts && (from === UNTYPED || [from, cast.spec.gives].some((type) => categoryOf(type) === "string"));
  const match = isTextual ? "none" : choose(catalog, [...distinct.values()], args, false);
  const chosen = typeof match === "object" ? match.candidate : undefined;
  const isTwin = ({ spec, parameters }: Overload): boolean =>
    !!chosen?.spec.schema &&
    spec !== chosen.spec &&
    spec.schema === chosen.spec.schema &&
    spec.cycle === chosen.spec.cycle &&
    String(parameters) === String(chosen.parameters);
  // Their defaults may make two of the schema's own alike.
  if (all.some(isTwin)) return "ambiguous";
  return casts && typeof match === "string"
    ? { candidate: { ...cast, parameters: [cast.spec.gives] }, bound: (type) => type }
    : match;
}

interface Overload {
  readonly spec: Signature;
  readonly parameters: readonly string[];
}

export function inferWindow(t: Typing, { partitionBy, orderBy, frame }: ast.Window, facts: Facts): void {
  for (const term of partitionBy) infer(t, term, facts);
  const [key] = orderBy.map(({ expression }) => infer(t, expression, facts).sqlType ?? "int8");
  const type =
    frame?.unit !== "RANGE" || !key
      ? "int8"
      : categoryOf(key) === "time"
        ? "interval"
        : key === "float4"
          ? "float8"
          : key;
  for (const offset of [frame?.from.offset, frame?.to.offset]) if (offset) inferAs(t, offset, facts, type);
}

export function inferCall(t: Typing, call: ast.Call, here: Facts, hint: ValueType | undefined): ValueType {
  const info = t.r.calls.get(call);
  if (!info) {
    for (const operand of ast.operandsOf(call)) infer(t, operand, here);
    return UNKNOWN;
  }
  // The arguments of an aggregate or window function come from other rows, of which a surrounding CASE says nothing.
  const rows = info.owner && t.facts.get(info.owner);
  const rowFacts = !info.owner ? here : ((call.over ? rows?.output : rows?.input) ?? t.nothing);
  if (call.filter) inferAs(t, call.filter, rowFacts, "bool");
  // Only the rows that pass the filter reach the aggregate.
  const facts = rowFacts.given(call.filter, "true");
  if (call.over) inferWindow(t, call.over, rowFacts);
  const sorted = call.orderBy.map(({ expression }) => operandOf(t, expression, facts));
  const { name } = info.spec;
  if (name === "coalesce" || name === "greatest" || name === "least") {
    const branches = call.args.map((value, index) => ({
      value,
      facts,
      acceptsNull: index < call.args.length - 1 || undefined,
    }));
    const type = inferBranches(t, call, branches, hint);
    return withNull(
      type,
      call.args.every((arg) => t.expressions.get(arg)!.nullable),
    );
  }
  const operands = [...call.args.map((arg) => operandOf(t, arg, facts)), ...(call.withinGroup ? sorted : [])];
  if (!call.withinGroup) for (const term of sorted) place(t, term, undefined);
  if (name !== "nullif") return inferOverload(t, call, operands);
  compare(t, call, "=", operands[0]!, operands[1]!);
  const first = t.expressions.get(call.args[0]!)!;
  const [own = UNTYPED, other = UNTYPED] = call.args.map((arg) => t.expressions.get(arg)!.sqlType);
  const compared = comparedAs(t.r.catalog, own, other)?.[0];
  const sqlType = compared && !isPseudo(compared) ? compared : own;
  if (!first.sqlType || sqlType === own) return withNull(first, true);
  return own === "varchar" ? { ...first, sqlType, nullable: true } : valueOf(sqlType, true);
}

/** Of several functions that give rows among one query's results, the shorter are filled up with nulls. */
function isPadded({ r }: Typing, call: ast.Call): boolean {
  const items = r.sources.flatMap(({ origin }) => (origin.kind === "function" ? (origin.item.functions ?? []) : []));
  const tables = new Set(items.map(({ expression }) => expression));
  return (
    !tables.has(call) && [...r.calls].some(([other, { spec }]) => spec.set && other !== call && !tables.has(other))
  );
}

function inferOverload(t: Typing, call: ast.Call, operands: readonly Operand[]): ValueType {
  const { catalog, calls } = t.r;
  const info = calls.get(call)!;
  const args = operands.map(({ sqlType }) => sqlType);
  const match = args.every((type) => type !== undefined) ? matchOf(catalog, call, args) : undefined;
  if (typeof match !== "object") {
    const [first] = operands;
    const isUnknown = args.some((type) => !type || isOpaque(catalog, type));
    if (match && !isUnknown) reportNoMatch(t, call, args, match);
    for (const operand of operands) place(t, operand, undefined);
    // A type of which nothing is known may have its own min and max.
    return match && isUnknown && first?.type && /^(min|max)$/.test(call.name.text)
      ? withNull(first.type, true)
      : UNKNOWN;
  }
  const {
    candidate: { spec, parameters },
    bound,
  } = match;
  const lack = lackOf(catalog, spec);
  if (lack) t.r.reporter.report("unavailable", call.name, `On PostgreSQL, ${spec.name}() ${lack}.`);
  const columns = spec.columns.map((column) => ({ ...column, type: bound(column.type) }));
  const chosen: Signature = columns.length > 0 ? { ...spec, columns } : spec;
  calls.set(call, { ...info, spec: chosen });
  checkArguments(t, call, spec, args);
  const declared =
    typeof info.spec.result === "string" && !("takes" in info.spec) && spec.parameters === info.spec.parameters;
  const types = operands.map((operand, index) => {
    // What a hypothetical row is ranked among gives its values their types.
    const peer = spec.direct === "any" ? operands[index + call.args.length]?.sqlType : undefined;
    const sqlType = peer ?? bound(parameters[index]!);
    const isBare = !operand.type && (ast.withoutCollation(operand.node) as ast.Parameter).hole === undefined;
    if (sqlType === UNTYPED || (sqlType === "any" && isBare))
      mismatch(
        t,
        operand.node,
        `PostgreSQL cannot tell the type of this. Give it one with a cast, such as ::text${parameters[index]!.endsWith("array") ? "[]" : ""}.`,
      );
    const wanted = sqlType === "any" || sqlType === UNTYPED ? valueOf("text", true) : valueOf(sqlType);
    return place(t, operand, declared ? { ...(spec.parameters[index] as ValueType), sqlType: wanted.sqlType } : wanted);
  });
  const followsJsonb = /^json_(array|object)agg$/.test(spec.name) && types.some(({ sqlType }) => sqlType === "jsonb");
  const gives = followsJsonb ? "jsonb" : bound(spec.gives);
  if (gives === UNTYPED) return UNKNOWN;
  if (call.variadic && spec.takes.at(-1)?.type === "any") return valueOf(gives, true);
  const inputs = spec.keepsNulls ? [valueOf("bool")] : types;
  const mayBe =
    spec.nullable?.({ nodes: call.args, types }) ??
    (spec.columns.length === 1 ? spec.columns[0]!.nullable : mayBeNull(call, { ...info, spec }, { types: inputs }));
  const nullable = mayBe || (!!spec.set && isPadded(t, call));
  const [first] = types;
  if (declared) return valueOf(gives, nullable, spec.result as ValueType["kind"]);
  if (spec.passes && first && first.sqlType !== UNTYPED && categoryOf(first.sqlType ?? "") === categoryOf(gives))
    return { ...withNull(first, nullable), sqlType: gives };
  // The sum of integers is whole, although the server holds it as numeric.
  if (spec.name === "sum" && first?.sqlType === "int8")
    return valueOf(gives, nullable, first.kind === "int64" ? "int64" : "integer");
  if (spec.name === "array_agg" && isArray(first?.sqlType ?? "")) return valueOf(gives, nullable, "unknown");
  const type = computedFrom(gives, nullable, spec.name === "count" ? [] : types);
  return spec.name === "array_agg" && first && !first.nullable ? { ...type, filled: true } : type;
}

/** What the server asks of arguments whose parameter takes any type. */
function checkArguments(t: Typing, call: ast.Call, { direct }: Signature, args: readonly (string | undefined)[]): void {
  const last = args[call.args.length - 1];
  if (call.variadic && last && last !== UNTYPED && !isArray(last))
    mismatch(t, call, `VARIADIC takes an array, and this is ${last}.`);
  const count = call.args.length;
  const isMatched =
    args.length === 2 * count &&
    args.slice(0, count).every((type, at) => commonType([type ?? "", args[at + count] ?? ""]));
  if (direct === "any" && !isMatched)
    mismatch(t, call, `${call.name.text}() takes one value for each term of WITHIN GROUP, of that term's type.`);
}

function reportNoMatch(
  t: Typing,
  call: ast.Call,
  args: readonly (string | undefined)[],
  match: "none" | "ambiguous",
): void {
  const { catalog } = t.r;
  const name = (call.schema ? `${call.schema.text}.` : "") + call.name.text;
  const [elsewhere] =
    overloadsFor(catalog, call).length > 0 ? [] : catalog.overloads(call.name.folded).map(signatureOf);
  const advice = elsewhere
    ? ` There is one in ${namespaceName(elsewhere.schema ?? "pg_catalog")}.`
    : " A cast may settle it.";
  mismatch(
    t,
    call,
    `PostgreSQL has ${match === "none" ? "no" : "more than one"} function ${name}(${args.join(", ")}).${advice}`,
  );
}
