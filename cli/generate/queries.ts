import type { Field, Plan } from "../../analyzer/index.js";
import {
  codeBlock,
  isIdentifier,
  membersOf,
  propertyName,
  type Shape,
  ShapeMaker,
  type Spelling,
  tokenOf,
  typeText,
} from "../../program/index.js";
import { holderOf, isSqlObject, type Parameter, type QueryModel, type SqlFile } from "../../sql-files/index.js";
import { dataOf, keyOf, stringOf } from "../source-text.js";
import { columnSpan, objectNamed, typedColumn } from "./columns.js";
import { docComment, type Output } from "./output.js";

/** The tables that a plan needs the declarations of. Any property called `table` names one. */
function tablesIn(value: unknown, found = new Set<string>()): Set<string> {
  for (const [key, member] of typeof value === "object" && value !== null ? Object.entries(value) : []) {
    if (key === "table" && typeof member === "string") found.add(member);
    else tablesIn(member, found);
  }
  return found;
}

function shapesFor(file: SqlFile, holder: string): ShapeMaker {
  const tables = file.visible.flatMap((object) => {
    if (!isSqlObject(object)) return object.info ?? [];
    const { definition, form } = object;
    return form === "ddl" || form === "index"
      ? []
      : { name: definition.node.name.name.text, makeRow: definition.row, table: {} };
  });
  return new ShapeMaker({
    tables: new Map([...tables, { name: holder, table: {} }].map((table) => [table.name, table])),
  });
}

function fieldAt(fields: readonly Field[], [key, ...rest]: readonly string[]): Field | undefined {
  const field = fields.find((candidate) => candidate.key === key);
  return field && field.is !== "value" && rest.length > 0 ? fieldAt(field.fields, rest) : field;
}

/** Prints a query's plan, and the function that gives its statements. */
export function printQuery(out: Output, { query, name, parameters, mapped, aliases, ...model }: QueryModel): string {
  const { file } = out;
  const plan = model.plan!;
  const holder = holderOf(name);
  const holderName = mapped.length > 0 ? out.fresh(`${name}Converters`) : "";
  const variableOf = (table: string): string | undefined => {
    const object = objectNamed(file, table);
    return table === holder ? holderName : object && out.nameOf(object);
  };
  const spelling: Spelling = { library: (type) => out.keelson(type), table: (table) => `typeof ${variableOf(table)}` };
  const shapes = membersOf(
    shapesFor(file, holder).template(
      plan,
      parameters.map(({ type }) => type),
    ),
  );

  const resultKey = (path: readonly string[]): string => {
    const [key, alias, field] = [path.at(-1)!, aliases.get(path.join(".")), fieldAt(plan.fields ?? [], path)];
    if (alias) return out.mark("result", alias, propertyName(key));
    const origin = field?.is === "value" && field.type.origin?.key === key ? field.type.origin : undefined;
    const table = origin && objectNamed(file, origin.table);
    if (!table || !isSqlObject(table) || !table.keys.includes(key)) return propertyName(key);
    return out.mark("result", columnSpan(table.definition, table.keys.indexOf(key)), propertyName(key), table.home);
  };
  const row = typeText(shapes.get("~row")!, { ...spelling, key: resultKey });

  const typeOf = (parameter: Parameter): string => {
    const shape = (shapes.get("~values") as { tuple: readonly Shape[] }).tuple[parameters.indexOf(parameter)]!;
    const takesStatement = parameter.variable.id.startsWith("$") && tokenOf(membersOf(shape).get("~is")) === "in";
    return typeText(shape, { ...spelling, takesStatement });
  };
  const positional = parameters
    .filter(({ key }) => typeof key === "number")
    .sort((a, b) => Number(a.key) - Number(b.key));
  const named = parameters.filter(({ key }) => typeof key === "string");
  const types = new Map(parameters.map((parameter) => [parameter, typeOf(parameter)]));
  const tables = [...tablesIn(plan)].sort().flatMap((table) => variableOf(table) ?? []);
  const maker = query.row && out.rowMaker(file.references.get(query.row)!);
  const [planName, namedQuery] = [out.fresh(`${name}Query`), out.keelson("namedQuery")];
  const converters = mapped.map(
    ({ key, type, mapping }) =>
      `  ${out.mark("code", mapping.reference, `${keyOf(key)}: ${typedColumn(out, type, mapping)}`)},\n`,
  );

  const object = out.unused("parameters");
  const valueOf = ({ key }: Parameter): string =>
    typeof key === "number"
      ? out.unused(`value${key + 1}`)
      : object + (isIdentifier(key) ? `.${key}` : `[${stringOf(key)}]`);
  const members = named.map(
    (parameter) =>
      `  ${out.mark("parameter", parameter.variable, propertyName(String(parameter.key)))}: ${types.get(parameter)};\n`,
  );
  const signature = [
    ...positional.map((parameter) => `${valueOf(parameter)}: ${types.get(parameter)}`),
    ...(named.length > 0 ? [`${object}: {\n${members.join("")}}`] : []),
  ];
  const values = query.variables.map(({ id }) => valueOf(parameters.find(({ variable }) => variable.id === id)!));
  const call = `${planName}(${values.join(", ")})${maker ? out.mark("code", query.row, `.${maker[0]}(${maker[1]})`) : ""}`;
  const sql = file.file.text.slice(query.body, query.end).replace(/^\s*\n|\s+$/g, "");
  const indent = /^[ \t]*/.exec(sql)![0];
  const lines = sql.split(/\r?\n/).map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));

  const parts = [
    docComment([query.comment, codeBlock("sql", lines.join("\n"))].filter(Boolean).join("\n\n")) +
      out.declare("function", name, query.name, `(${signature.join(", ")}) {\n  return ${call};\n}`),
    ...(holderName
      ? [`const ${holderName} = ${out.keelson("table")}(${stringOf(holder)}, {\n${converters.join("")}});`]
      : []),
    `const ${planName} = /* @__PURE__ */ ${namedQuery}<${row}>(\n  ${dataOf(plain(plan), "  ")},\n  () => [${tables.join(", ")}],\n);`,
  ];
  return out.mark("code", query.name, parts.join("\n"));
}

/** Without the properties that are undefined. */
const plain = (plan: Plan): unknown => JSON.parse(JSON.stringify(plan));
