import type { Catalog } from "../../catalog/index.js";
import { type Resolution, resolveScalar, type Scope } from "../../resolve/index.js";
import type { Contents } from "../../resolve/sources.js";
import type * as ast from "../../syntax/index.js";
import type { Facts } from "../../types/facts.js";
import { infer, type Typing } from "../../types/index.js";
import type { ValueType } from "../../value-type.js";
import type { SqlColumn } from "./functions/signature.js";
import { inferCall, signatureOf } from "./types/calls.js";
import { baseType, valueOf } from "./types/sql-types.js";

// A function in a table's place gets its columns' names as it is resolved, and their types once its arguments have theirs.

/** The columns of a table's row type. A value of that type is bound by none of the table's constraints. */
export function columnsOfType(catalog: Catalog, type: string): SqlColumn[] | undefined {
  const table = catalog.declared(type.replace(/^"|"$/g, ""));
  if (table?.kind !== "table") return undefined;
  return table.columns.map(({ name, type: { sqlType = "text" } }) => ({ name, type: sqlType, nullable: true }));
}

/** The columns that the function itself has, or those of the row type that it is handed to fill. */
function ownColumns(r: Resolution, call: ast.Call): readonly SqlColumn[] {
  const spec = r.calls.get(call)?.spec;
  const [model] = call.args;
  const filled = spec?.name.includes("_populate_") && model?.kind === "cast" && columnsOfType(r.catalog, model.type);
  return filled || (spec ? signatureOf(spec).columns : []);
}

function writtenColumns({ catalog }: Resolution, { columns = [] }: ast.TableItem): SqlColumn[] {
  return columns.flatMap(({ name, type }) =>
    type === undefined ? [] : { name: name.text, type: baseType(catalog, type), nullable: true },
  );
}

/** Given several arrays, unnest has a column for each. */
const zips = ({ name, args }: ast.Call): boolean => name.text === "unnest" && args.length > 1;

export function resolveFunction(r: Resolution, item: ast.TableItem, call: ast.Call, scope: Scope): Contents {
  resolveScalar(r, call, scope);
  const origin = { kind: "function", item, call } as const;
  const spec = r.calls.get(call)?.spec;
  if (!spec) return { origin, shape: undefined };
  const [own, written] = [ownColumns(r, call), writtenColumns(r, item)];
  const needsColumns = signatureOf(spec).gives === "record" && own.length === 0;
  if (needsColumns !== written.length > 0) {
    const rule = needsColumns
      ? "needs its columns and their types, as in AS t(id int)"
      : "has types of its own, so list only names";
    r.reporter.report("invalid-call", call.name, `On PostgreSQL, ${call.name.text}() ${rule}.`);
  }
  const listed = (own.length > 0 ? own : written).map(({ name }) => name);
  const names =
    listed.length > 0 ? listed : zips(call) ? call.args.map(() => "unnest") : [(item.alias ?? call.name).text];
  if (item.ordinality) names.push("ordinality");
  return { origin, shape: names.map((name) => ({ name, folded: name, key: name })), volatile: !!spec.volatile };
}

export function functionColumns(t: Typing, item: ast.TableItem, call: ast.Call, facts: Facts): ValueType[] {
  const info = t.r.calls.get(call);
  let columns: ValueType[];
  if (info && zips(call)) {
    columns = call.args.map((arg) => {
      const single = { ...call, start: arg.start, end: arg.end, args: [arg] };
      t.r.calls.set(single, info);
      return inferCall(t, single, facts, undefined);
    });
  } else {
    const whole = infer(t, call, facts);
    const own = ownColumns(t.r, call);
    const listed = own.length > 0 ? own : writtenColumns(t.r, item);
    columns = listed.length > 0 ? listed.map(({ type, nullable }) => valueOf(type, nullable)) : [whole];
  }
  return item.ordinality ? [...columns, valueOf("int8")] : columns;
}
