import { type Catalog, schemaOf } from "../../../catalog/index.js";
import type * as ast from "../../../syntax/index.js";
import { functionsNamed } from "../functions/index.js";
import { type Extras, parameterOf, type Signature, signature, typesOf } from "../functions/signature.js";
import { objectsOf, type UserType } from "../objects.js";
import { baseType, findType, partsOf, typeName } from "../types/named-types.js";
import { choose } from "../types/overloads.js";
import { arrayOf, builtinType, UNTYPED } from "../types/sql-types.js";

/** The extensions that others need. */
const REQUIRED = new Map([["earthdistance", "cube"]]);

/** A declared column may have a type that the schema does not make. If an extension brings it, the server has that. */
export function assume(catalog: Catalog, type: string): void {
  const objects = objectsOf(catalog);
  const extension = builtinType(type)?.extension;
  if (builtinType(type) && !extension) return;
  objects.assumed.add(type);
  if (extension) objects.extensions.add(extension);
  objects.changed();
}

/** It takes the place of one with the same parameters. */
function put(table: Map<string, readonly Signature[]>, own: Signature): void {
  const others = table.get(own.name)?.filter((other) => other.schema !== own.schema || typesOf(other) !== typesOf(own));
  table.set(own.name, [own, ...(others ?? [])]);
}

/** What a function gives for some types. `name` has no namespace. */
function resultOf(catalog: Catalog, name: string, types: readonly string[]): string {
  const all = functionsNamed(catalog, name).filter(({ isCast }) => !isCast);
  const candidates = all.flatMap((spec) =>
    spec.takes.length === types.length ? { spec, parameters: spec.takes.map(({ type }) => type) } : [],
  );
  const match = types.some((type) => type.startsWith("any")) ? "none" : choose(catalog, candidates, types, false);
  if (typeof match === "object") return match.bound(match.candidate.spec.gives);
  return (all.find((spec) => spec.takes[0]?.type === types[0]) ?? all[0])?.gives ?? UNTYPED;
}

export function create(catalog: Catalog, node: ast.CreateOther): void {
  const objects = objectsOf(catalog);
  const [schema, { text: name }] = [schemaOf(node), node.name.name];
  const typeOf = (written: string): string => baseType(catalog, written);
  const addType = (own: string, type: UserType): unknown => objects.types.set(typeName(schema, own), type);
  const addFunction = (own: string, takes: readonly ast.RoutineParameter[], gives: string, extras: Extras = {}): void =>
    put(
      objects.functions,
      signature(
        own,
        takes.map((one) => ({ ...one, type: typeOf(one.type) })),
        gives,
        "maybe",
        { ...extras, schema },
      ),
    );
  switch (node.object) {
    case "extension":
      for (const own of [name, REQUIRED.get(name) ?? name]) objects.extensions.add(own);
      break;
    case "sequence":
      objects.sequences.add(`${schema}.${name}`);
      return;
    case "collation":
      objects.collations.add(name);
      return;
    case "type":
      addType(name, { kind: "opaque" });
      break;
    case "enum":
      // One that a block makes may be there already.
      if (!objects.types.has(typeName(schema, name))) addType(name, { kind: "enum", labels: node.labels });
      break;
    case "domain":
      addType(name, { kind: "domain", of: findType(catalog, node.type) ?? node.type });
      break;
    case "composite": {
      const fields = node.fields.map((field) => ({
        name: field.name.text,
        type: findType(catalog, field.type) ?? field.type,
        nullable: true,
      }));
      addType(name, { kind: "composite", fields });
      break;
    }
    case "range": {
      const many =
        partsOf(node.multirange ?? "").at(-1) ??
        (name.includes("range") ? name.replace("range", "multirange") : `${name}_multirange`);
      const [element, range] = [typeOf(node.type), typeName(schema, name)];
      addType(name, { kind: "range", of: element });
      addType(many, { kind: "multirange", of: range });
      objects.casts.set(`${range} ${typeName(schema, many)}`, "explicit");
      addFunction(
        name,
        [parameterOf(element), parameterOf(element), { ...parameterOf("text"), optional: true }],
        range,
      );
      addFunction(many, [{ ...parameterOf(arrayOf(range)), optional: true, variadic: true }], typeName(schema, many));
      break;
    }
    case "function":
    case "procedure": {
      const { set, volatility, body } = node;
      const columns = node.columns.flatMap((own, at) =>
        own.name !== undefined || node.columns.length > 1
          ? { name: own.name ?? `column${at + 1}`, type: typeOf(own.type), nullable: true }
          : [],
      );
      // The server puts a simple SQL body in the call's place, and then asks only about that.
      const impure =
        volatility !== "IMMUTABLE" &&
        (node.language !== "sql" || /\b(from|now|random|current_\w+)\b/i.test(body ?? ""));
      const extras = {
        set,
        columns,
        body,
        impure,
        volatile: volatility === "VOLATILE",
        kind: node.isWindow ? "window" : "scalar",
      } as const;
      addFunction(name, node.parameters, node.object === "procedure" ? "void" : typeOf(node.result), extras);
      break;
    }
    case "aggregate": {
      const state = typeOf(node.state);
      const isOpen = node.direct !== undefined && node.parameters.some(({ variadic }) => variadic);
      const takes = isOpen ? node.parameters.slice(0, node.direct) : node.parameters;
      addFunction(name, takes, node.final ? resultOf(catalog, node.final, [state]) : state, {
        kind: "aggregate",
        direct: isOpen ? "any" : node.direct,
      });
      break;
    }
    case "operator": {
      const operands = node.operands.map(typeOf);
      put(
        objects.operators,
        signature(name, operands.map(parameterOf), resultOf(catalog, node.routine, operands), "maybe", { schema }),
      );
      break;
    }
    case "cast":
      objects.casts.set(`${typeOf(node.from)} ${typeOf(node.to)}`, node.context);
      break;
    case "trigger": {
      const view = catalog.declared(node.table.name.folded, node.table.schema?.folded);
      if (view?.kind === "view")
        objects.insteadOf.set(view, new Map([...(objects.insteadOf.get(view) ?? []), [name, node.insteadOf]]));
      return;
    }
    case "schema":
    case "opaque":
      return;
  }
  objects.changed();
}
