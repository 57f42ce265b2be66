import type { FunctionSpec } from "../../../functions/index.js";
import * as ast from "../../../syntax/index.js";
import { mayBeNull } from "../../../types/calls.js";
import type { Facts } from "../../../types/facts.js";
import { infer, type Typing } from "../../../types/index.js";
import { UNKNOWN, type ValueType, withNull } from "../../../value-type.js";
import { signature, type Signature } from "../functions/index.js";
import { inferBranches } from "./branches.js";
import { convertsBuiltin } from "./casts.js";
import { inferAs, mismatch, type Operand, operandOf, place } from "./coerce.js";
import { compare, isInstalled } from "./operators.js";
import { choose } from "./overloads.js";
import { categoryOf, computedFrom, isArray, isOpaque, labelsOf, sqlTypeOf, UNTYPED, valueOf } from "./sql-types.js";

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

/** The type that each argument goes to, unless the overload cannot take them. */
function parametersFor(
  { takes, ordered }: Signature,
  { names = [], withinGroup = false }: ast.Call,
  count: number,
): string[] | undefined {
  const chosen = Array.from({ length: count }, (_, index) => {
    const name = names[index];
    if (name) return takes.find((parameter) => parameter.name === name.text);
    return takes[index] ?? (takes.at(-1)?.variadic ? takes.at(-1) : undefined);
  });
  const complete = takes.every((parameter) => parameter.optional || chosen.includes(parameter));
  return complete && !!ordered === withinGroup && chosen.every((one) => !!one)
    ? chosen.map(({ type }) => type)
    : undefined;
}

export function inferWindow(t: Typing, { partitionBy, orderBy, frame }: ast.Window, facts: Facts): void {
  for (const term of partitionBy) infer(t, term, facts);
  const [key] = orderBy.map(({ expression }) => infer(t, expression, facts).sqlType ?? "int8");
  const type = frame?.unit !== "RANGE" || !key ? "int8" : categoryOf(key) === "time" ? "interval" : key;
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
  const facts = !info.owner ? here : ((call.over ? rows?.output : rows?.input) ?? t.nothing);
  if (call.filter) inferAs(t, call.filter, facts, "bool");
  if (call.over) inferWindow(t, call.over, facts);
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
  const sqlType = comparedAs(own, other);
  if (!first.sqlType || sqlType === own) return withNull(first, true);
  return own === "varchar" ? { ...first, sqlType, nullable: true } : valueOf(sqlType, true);
}

/** What the left side of "=" is converted to, which is also what nullif gives. */
function comparedAs(own: string, other: string): string {
  if (own === UNTYPED) return other === UNTYPED ? "text" : comparedAs(other, other);
  if (own === "varchar") return other === "bpchar" ? other : "text";
  if (own === "bpchar") return other === "text" ? other : own;
  const exact = /^(int\d|numeric)$/;
  if (exact.test(own) && other.startsWith("float")) return "float8";
  if (own === "cidr") return "inet";
  return (own === "time" || other === "numeric") && convertsBuiltin(own, other) ? other : own;
}

/** Of several functions that give rows among one query's results, the shorter are filled up with nulls. */
function isPadded({ r }: Typing, call: ast.Call): boolean {
  const tables = new Set(r.sources.map(({ origin }) => origin.kind === "function" && origin.call));
  return (
    !tables.has(call) && [...r.calls].some(([other, { spec }]) => spec.set && other !== call && !tables.has(other))
  );
}

function inferOverload(t: Typing, call: ast.Call, operands: readonly Operand[]): ValueType {
  const { catalog, calls } = t.r;
  const info = calls.get(call)!;
  const args = operands.map(({ sqlType }) => sqlType);
  const candidates = catalog
    .overloads(call.name.folded)
    .map(signatureOf)
    .flatMap((spec) => {
      const parameters = parametersFor(spec, call, operands.length);
      // An enum has min and max, and so may a type of which nothing is known.
      const own =
        spec.passes && spec.gives === "T[]" && args[0] && (labelsOf(catalog, args[0]) || isOpaque(catalog, args[0]));
      return !parameters ? [] : own ? { spec: { ...spec, gives: "T" }, parameters: ["T"] } : { spec, parameters };
    });
  const match = args.every((type) => type !== undefined) ? choose(candidates, args, false) : undefined;
  if (typeof match !== "object") {
    if (match && !args.some((type) => isOpaque(catalog, type!))) {
      const problem = match === "none" ? "no function" : "more than one function";
      const advice = candidates.length > 0 ? " A cast may settle it." : "";
      mismatch(t, call, `PostgreSQL has ${problem} ${call.name.text}(${args.join(", ")}).${advice}`);
    }
    for (const operand of operands) place(t, operand, undefined);
    return UNKNOWN;
  }
  const {
    candidate: { spec, parameters },
    bound,
  } = match;
  if (!isInstalled(catalog, spec))
    t.r.reporter.report(
      "unavailable",
      call.name,
      `On PostgreSQL, ${spec.name}() needs CREATE EXTENSION "${spec.extension}" in the schema.`,
    );
  calls.set(call, { ...info, spec });
  const declared =
    typeof info.spec.result === "string" && !("takes" in info.spec) && spec.parameters === info.spec.parameters;
  const types = operands.map((operand, index) => {
    const sqlType = bound(parameters[index]!);
    const isBare = !operand.type && (ast.withoutCollation(operand.node) as ast.Parameter).hole === undefined;
    if (sqlType === UNTYPED || (sqlType === "any" && isBare))
      mismatch(
        t,
        operand.node,
        `PostgreSQL cannot tell the type of this. Give it one with a cast, such as ::text${isArray(parameters[index]!) ? "[]" : ""}.`,
      );
    const wanted = sqlType === "any" || sqlType === UNTYPED ? valueOf("text", true) : valueOf(sqlType);
    return place(t, operand, declared ? { ...(spec.parameters[index] as ValueType), sqlType: wanted.sqlType } : wanted);
  });
  const gives = bound(spec.gives);
  if (gives === UNTYPED) return UNKNOWN;
  const inputs = spec.keepsNulls ? [valueOf("bool")] : types;
  const nullable =
    spec.nullable?.({ nodes: call.args, types }) ??
    (spec.columns[0]?.nullable ||
      (!!spec.set && isPadded(t, call)) ||
      mayBeNull(call, { ...info, spec }, { types: inputs }));
  const [first] = types;
  if (declared) return valueOf(gives, nullable, spec.result as ValueType["kind"]);
  if (spec.passes && first && first.sqlType !== UNTYPED && categoryOf(first.sqlType ?? "") === categoryOf(gives))
    return { ...withNull(first, nullable), sqlType: gives };
  // The sum of integers is whole, although the server holds it as numeric.
  if (spec.name === "sum" && first?.sqlType === "int8")
    return valueOf(gives, nullable, first.kind === "int64" ? "int64" : "integer");
  if (spec.name === "array_agg" && isArray(first?.sqlType ?? "")) return valueOf(gives, nullable, "unknown");
  return computedFrom(gives, nullable, spec.name === "count" ? [] : types);
}
