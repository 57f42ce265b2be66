import type { Resolution, Scope } from "../../resolve/index.js";
import type { Contents } from "../../resolve/sources.js";
import type * as ast from "../../syntax/index.js";
import type { Facts } from "../../types/facts.js";
import { infer, type Typing } from "../../types/index.js";
import { type ValueType, withNull } from "../../value-type.js";
import { nameOf } from "./resolve/names.js";
import { withEarlyTypes } from "./resolve/probe.js";
import { signatureOf } from "./types/calls.js";
import { type Field, fieldsIn } from "./types/composites.js";
import { checkTypeName } from "./types/expressions.js";
import { baseType } from "./types/named-types.js";
import { valueOf } from "./types/sql-types.js";

/** A function's columns. One that gives single values has one without a name, unless that is an OUT parameter's. */
type Columns = readonly (Omit<Field, "name"> & { readonly name: string | undefined })[];

function definitionsOf(
  { columns, functions }: ast.TableItem,
  own: ast.TableFunction,
): readonly ast.ColumnAlias[] | undefined {
  return own.definitions ?? (functions?.length === 1 && columns?.some(({ type }) => type) ? columns : undefined);
}

function columnsOf(t: Typing, item: ast.TableItem, own: ast.TableFunction, facts: Facts): Columns {
  const { expression } = own;
  const { catalog, reporter, calls } = t.r;
  const whole = infer(t, expression, facts);
  const spec = expression.kind === "call" ? calls.get(expression)?.spec : undefined;
  const outputs = spec ? signatureOf(spec).columns : [];
  const fields = fieldsIn(t, expression, facts);
  const definitions = definitionsOf(item, own);
  const needsDefinitions = whole.sqlType === "record" && !fields;
  if (whole.sqlType && needsDefinitions !== !!definitions) {
    const rule = needsDefinitions
      ? "needs its columns and their types, as in AS t(id int)"
      : "has types of its own, so list only names";
    reporter.report("invalid-call", item.table.name, `On PostgreSQL, ${nameOf(t.r, expression)}() ${rule}.`);
  }
  if (definitions)
    return definitions.map(({ name, type = "text" }) => {
      checkTypeName(catalog, reporter, name, type);
      return { name: name.text, type: valueOf(baseType(catalog, type), true) };
    });
  if (outputs.length > 1)
    return outputs.map(({ name, nullable }, at) => ({ name, type: withNull(fields?.[at]?.type ?? whole, nullable) }));
  return fields ?? [{ name: outputs[0]?.name, type: whole }];
}

/** The names of a function's columns follow from its overload and from its result's type, so its arguments are typed early. */
export function resolveFunctions(r: Resolution, item: ast.TableItem, scope: Scope): Contents {
  const { functions = [], alias } = item;
  const before = r.volatileCalls;
  const expressions = functions.map(({ expression }) => expression);
  const [lists, types] = withEarlyTypes(
    r,
    expressions,
    scope,
    (t) =>
      [
        functions.map((own) => columnsOf(t, item, own, t.nothing)),
        expressions.map((e) => t.expressions.get(e)?.sqlType),
      ] as const,
  );
  const rowType = (functions.length === 1 && !item.ordinality && types[0]) || "record";
  const origin = { kind: "function", item, rowType } as const;
  if (expressions.some((e) => e.kind === "call" && !r.calls.has(e))) return { origin, shape: undefined };
  const names = expressions.flatMap((e, at) =>
    (lists[at] ?? []).map(({ name }) => name ?? (functions.length === 1 && alias ? alias.text : nameOf(r, e))),
  );
  if (item.ordinality) names.push("ordinality");
  return {
    origin,
    shape: names.map((name) => ({ name, folded: name, key: name })),
    volatile: r.volatileCalls > before,
  };
}

export function functionColumns(t: Typing, item: ast.TableItem, facts: Facts): ValueType[] {
  const { functions = [] } = item;
  // Of several, the shorter are filled up with nulls.
  const columns = functions
    .flatMap((own) => columnsOf(t, item, own, facts))
    .map(({ type }) => withNull(type, type.nullable || functions.length > 1));
  return item.ordinality ? [...columns, valueOf("int8")] : columns;
}
