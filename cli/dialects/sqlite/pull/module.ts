import type { DateStorage } from "../../../../analyzer/index.js";
import { camelCase, capitalized, claim, reservedNames } from "../../../../program/index.js";
import { Meaning } from "../../../../runtime/dialects/sqlite/migrations/meaning.js";
import { extensionOf, isKeptByExtension, isVirtual } from "../../../../runtime/dialects/sqlite/migrations/objects.js";
import type { SqliteSession } from "../../../../runtime/dialects/sqlite/migrations/session.js";
import { splitScript } from "../../../../runtime/dialects/sqlite/tokens.js";
import { sameName } from "../../../../runtime/names.js";
import { bestCasing } from "../../../pull/names.js";
import { commentOf, dataOf, keyOf, listed, stringOf, templateOf } from "../../../source-text.js";
import type { Pulled } from "../../dialect.js";
import { faultsOf } from "./faults.js";
import { chooseKind } from "./kinds.js";
import { type PulledTable, readTables } from "./model.js";
import { type Style, TablePrinter } from "./table.js";

/** A schema that lists a module must list every optional part of SQLite. */
const BUILT_IN = [
  "fts4",
  "fts5",
  "rtree",
  "geopoly",
  "dbstat",
  "math",
  "json",
  "percentile",
  "soundex",
  "update_delete_limit",
];

const NULLABLE_KEYS = `// A key that is written as SQL below has no NOT NULL, so SQLite lets it hold NULL. To rule that out, declare it as a
// primaryKey() without nullable(), and write a migration.`;

/** Writes a schema module for a database. Gives nothing for an empty one. */
export async function pull(session: SqliteSession): Promise<Pulled | undefined> {
  const all = await session.objects();
  const kept = all
    .filter(({ type, sql }) => type === "table" && !isVirtual(sql))
    .filter((table) => isKeptByExtension(table, all));
  const objects = all.filter(({ table }) => !kept.some(({ name }) => sameName(name, table)));
  if (objects.length === 0) return undefined;
  const taken = reservedNames();
  const tables = await readTables(new Meaning(objects), taken, (table, column) => chooseKind(session, table, column));
  const casing = bestCasing(tables.flatMap(({ columns }) => columns));
  const style: Style = { casing, dates: commonStorage(tables), imports: new Set(["schema"]) };
  const extensions = new Set(objects.flatMap((object) => extensionOf(object) ?? []));
  const sqlite = extensions.size > 0 ? { modules: [...BUILT_IN, ...extensions] } : undefined;
  const faults = faultsOf(objects, sqlite);
  const warnings = kept.map(({ name }) => `The table ${name} is left out, as a part of a virtual table.`);

  const sections = tables.map((table) => new TablePrinter(table, style).print());
  if (tables.some(hasNullableKey)) sections.unshift(NULLABLE_KEYS);
  const members = tables.map(({ variable }) => variable);
  for (const object of objects) {
    const { type, name, table } = object;
    const isCode = type === "view" || type === "trigger";
    const fault = faults.objects.get(object);
    if (fault)
      warnings.push(
        `The ${type} ${name} ${isCode ? "is left out, as a comment" : "will not build as it is"}: ${fault}`,
      );
    if (!isCode && tables.some((declared) => sameName(declared.name, table))) continue;
    // SQLite keeps whatever comment came before the semicolon.
    const sql = splitScript(object.sql)[0]!.sql.replace(/('[^']*')|\r\n/g, (_, text?: string) => text ?? "\n");
    if (fault && isCode) {
      sections.push([`The ${type} ${name} is left out: ${fault}`, ...sql.split("\n")].map(commentOf).join("\n"));
      continue;
    }
    style.imports.add("ddl");
    members.push(claim(taken, camelCase(name), camelCase(name) + capitalized(type)));
    sections.push(`export const ${members.at(-1)} = ddl${templateOf(sql)};`);
  }

  const functions = [...faults.functions].map(([name, arity]) => {
    const variable = claim(taken, camelCase(name), `${camelCase(name)}Function`);
    style.imports.add("any").add("sqlFunction");
    sections.push(printFunction(variable, name, arity));
    warnings.push(`The database calls ${name}(), which SQLite does not have. Write the body of ${variable}.`);
    return variable === name ? name : `${keyOf(name)}: ${variable}`;
  });
  const options = [
    ...(casing === "snake_case" ? [] : [`casing: "${casing}"`]),
    ...(style.dates === "text" ? [] : [`dateTime: "${style.dates}"`]),
    ...(sqlite ? [`sqlite: ${dataOf(sqlite)}`] : []),
    ...(functions.length > 0 ? [`functions: { ${functions.join(", ")} }`] : []),
  ];
  const tail = options.length > 0 ? `, { ${options.join(", ")} });` : ");";
  const source = [
    listed("import ", [...style.imports].sort(), ' from "keelson";'),
    ...sections,
    `${listed("export const app = schema(", members, tail)}\nexport const { sql, select, insert, update, deleteFrom } = app;\n`,
  ].join("\n\n");
  for (const table of tables)
    for (const { name, choice } of table.columns)
      if (choice.note) warnings.push(`${table.name}.${name}: ${choice.note}`);
  return { source, warnings };
}

const hasNullableKey = ({ facts: { rules, byName } }: PulledTable): boolean =>
  rules.some((rule) => rule.kind === "primary" && rule.columns.some((name) => !byName.get(name)?.notNull));

function printFunction(variable: string, name: string, arity: number): string {
  const parameters = Array.from({ length: arity }, () => "any().nullable()").join(", ");
  return `export const ${variable} = sqlFunction(
  { parameters: [${parameters}], returns: any().nullable(), deterministic: true },
  () => {
    throw new Error(${stringOf(`The SQL function ${name}() has yet to be written.`)});
  },
);`;
}

function commonStorage(tables: readonly PulledTable[]): DateStorage {
  const storages = tables.flatMap(({ columns }) => columns.flatMap(({ choice }) => choice.storage ?? []));
  const count = (storage: DateStorage): number => storages.filter((other) => other === storage).length;
  return (["text", "iso", "unix", "unixMs"] as const).reduce((best, storage) =>
    count(storage) > count(best) ? storage : best,
  );
}
