import { TARGET_OPTIONS, type Targets } from "./dialects/index.js";
import type { DateStorage, DeclaredColumn, SchemaDescription } from "../../analyzer/index.js";
import { DEFAULT_DIALECT, DIALECT_NAMES } from "../dialect-names.js";
import type { Dialect } from "../dialects/index.js";
import { describeValue, invalidSchema } from "../errors.js";
import type { Bindable } from "../values/index.js";
import { type Casing, CASINGS } from "./casing.js";
import { createTable, type DeclaredSource } from "./create-table.js";
import { DdlText } from "./ddl.js";
import { functionDeclaration, type FunctionDeclaration, type SqlFunction } from "./functions.js";
import { type TableColumn, tableInfo, type TableInfo, valueTypeOf } from "./info.js";
import { DATE_STORAGES } from "./kinds.js";
import { arrayOf, checkChoice, checkKeys } from "./options.js";
import { type Reference, referencesOf, type Relations, relationsOf } from "./relations.js";
import { clientDefaultOf } from "./table-codec.js";
import type { DialectName } from "./table-sql.js";

/** What `schema()` takes after its objects. */
export interface SchemaOptions extends Targets {
  /** How a column's SQL name follows from its property. The default is "snake_case". */
  readonly casing?: Casing;
  /** The databases that the schema is for. The default is `["sqlite"]`. */
  readonly dialects?: readonly DialectName[];
  /** How dates are stored, unless a column says otherwise. The default is "text". */
  readonly dateTime?: DateStorage;
  /** Functions of your own, by their SQL names. */
  readonly functions?: Readonly<Record<string, Pick<SqlFunction, "~function">>>;
}

/** A schema's objects, checked as far as they can be without reading SQL. */
export interface SchemaDeclaration extends SchemaDescription {
  readonly dialects: readonly DialectName[];
  /** For SQLite, unless `in` has been asked for another dialect. Empty if that is not among the schema's. */
  readonly sources: readonly DeclaredSource[];
  /** The same schema, as another database has it. */
  in(dialect: Dialect): SchemaDeclaration;
  readonly dateTime: DateStorage;
  /** By their keys among the schema's objects. */
  readonly tables: ReadonlyMap<string, TableInfo>;
  readonly implementations: ReadonlyMap<string, FunctionDeclaration>;
  /** For each of its tables. */
  readonly references: ReadonlyMap<TableInfo, readonly Reference[]>;
  readonly relations: Relations;
  /** What the SQL function keelson_default() gives for "table.column". Absent if no column has a client default. */
  readonly clientDefault: ((column: string) => Bindable) | undefined;
}

const STARTS_WITH_CREATE = /^(?:\s|--.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*create\b/i;

export function declareSchema(objects: unknown, options: SchemaOptions = {}): SchemaDeclaration {
  checkOptions(options);
  const { casing = "snake_case", dateTime = "text" } = options;
  const dialects = DIALECT_NAMES.filter((name) => (options.dialects ?? [DEFAULT_DIALECT]).includes(name));
  const members = membersOf(objects);
  const tables = new Map<string, TableInfo>();
  for (const [key, member] of members) if (!(member instanceof DdlText)) tables.set(key, member);
  const all = new Set(tables.values());
  for (const table of all) table.settle(casing, dateTime);
  const implementations = new Map<string, FunctionDeclaration>();
  for (const [name, given] of Object.entries(options.functions ?? {})) {
    const declared = functionDeclaration(given);
    if (!declared) throw invalidSchema(`Function "${name}" is not made by sqlFunction().`);
    declared.name ??= name;
    implementations.set(name, declared);
  }
  const references = new Map([...all].map((table) => [table, referencesOf(table, all)]));
  const sourcesIn = (dialect: Dialect | undefined): DeclaredSource[] => {
    const name = dialect?.name ?? DEFAULT_DIALECT;
    const describeColumn = columnDescriber(dialect);
    return (dialects.includes(name) ? members : []).flatMap(([, member]) => {
      const text = member instanceof DdlText ? member.in(name) : member.body?.in(name);
      if (member instanceof DdlText) return text ? { sql: text.text, subject: text, parts: [] } : [];
      if (member.body && !text) return [];
      const { sql, parts } = createTable(member, references.get(member)!, { dialect, shared: dialects.length > 1 });
      return { sql, parts, subject: member.table, columns: member.columns.map(describeColumn) };
    });
  };
  const functions = [...implementations].map(([name, { parameters, returns, deterministic }]) => ({
    name,
    parameters: parameters.map(({ settings }) => valueTypeOf(settings, dateTime)),
    result: valueTypeOf(returns.settings, dateTime),
    deterministic,
  }));
  const [relations, clientDefault] = [relationsOf(references), clientDefaultsOf(all)];
  const others = new Map<Dialect, SchemaDeclaration>();
  const declaration: SchemaDeclaration = {
    ...{
      dialects,
      dateTime,
      functions,
      target: options[DEFAULT_DIALECT],
      tables,
      implementations,
      references,
      relations,
      clientDefault,
    },
    sources: sourcesIn(undefined),
    in(dialect) {
      if (dialect.name === DEFAULT_DIALECT) return declaration;
      if (!others.has(dialect))
        others.set(dialect, {
          ...declaration,
          dialect: dialect.name,
          target: options[dialect.name],
          sources: sourcesIn(dialect),
        });
      return others.get(dialect)!;
    },
  };
  return declaration;
}

/** Tells the analyzer what a column's SQL cannot. Columns with one converter name it after the first of them. */
export function columnDescriber(
  dialect?: Dialect,
  converters = new Map<unknown, string>(),
): (column: TableColumn) => DeclaredColumn {
  return (column) => {
    const { key, name, table } = column;
    const { kind, nullable, conversion } = column.codecIn(dialect);
    const { clientDefault, members, length } = column.settingsIn(dialect);
    if (conversion && !converters.has(conversion.identity)) converters.set(conversion.identity, `${table.name}.${key}`);
    return {
      key,
      kind,
      ...(table.kind !== "table" && { name }),
      ...(table.body && { nullable }),
      ...(conversion && { converter: converters.get(conversion.identity)! }),
      ...(clientDefault && { clientDefault: true }),
      ...(members && { members }),
      ...(length && { length }),
    };
  };
}

function clientDefaultsOf(tables: Iterable<TableInfo>): SchemaDeclaration["clientDefault"] {
  const columns = [...tables].flatMap(({ columns }) => columns.filter((c) => c.declaration.settings.clientDefault));
  const defaults = new Map(columns.map((column) => [`${column.table.name}.${column.name}`, clientDefaultOf(column)!]));
  if (defaults.size === 0) return undefined;
  return (column) => {
    const make = defaults.get(column);
    if (!make) throw invalidSchema(`This database's schema has no client default for ${column}.`);
    return make();
  };
}

function checkOptions(options: SchemaOptions): void {
  checkKeys(options, ["casing", "dateTime", "dialects", "functions", ...DIALECT_NAMES], "schema()");
  checkChoice(options.casing, Object.keys(CASINGS), "casing");
  for (const dialect of arrayOf(options.dialects, "dialects")) checkChoice(dialect, DIALECT_NAMES, "A dialect");
  if (options.dialects?.length === 0) throw invalidSchema("A schema needs at least one dialect.");
  checkChoice(options.dateTime, DATE_STORAGES, "dateTime");
  for (const name of DIALECT_NAMES) {
    const given = options[name] as Record<string, unknown> | undefined;
    if (given === undefined) continue;
    checkKeys(given, Object.keys(TARGET_OPTIONS[name]), name);
    for (const [key, [wanted, fits]] of Object.entries(TARGET_OPTIONS[name]))
      if (given[key] !== undefined && !fits(given[key])) throw invalidSchema(`${name}.${key} is ${wanted}.`);
  }
}

/** Node, TypeScript and each bundler mark a module's exports in a way of their own. */
function isModule(objects: object): boolean {
  const hasGetters = Object.values(Object.getOwnPropertyDescriptors(objects)).some((property) => "get" in property);
  return (
    Object.getPrototypeOf(objects) === null || "__esModule" in objects || Symbol.toStringTag in objects || hasGetters
  );
}

function membersOf(objects: unknown): [string, TableInfo | DdlText][] {
  if (typeof objects !== "object" || objects === null || Array.isArray(objects) || tableInfo(objects)) {
    const found = tableInfo(objects) ? "one table" : describeValue(objects);
    throw invalidSchema(
      `schema() takes an object of tables, as in schema({ users }), or a module, but is given ${found}.`,
    );
  }
  const module = isModule(objects);
  const members = new Map<TableInfo | DdlText, string>();
  // A module's exports come sorted from Node and in written order from CommonJS, and must give the same schema.
  for (const key of module ? Object.keys(objects).sort() : Object.keys(objects)) {
    const value = (objects as Record<string, unknown>)[key];
    const member =
      value instanceof DdlText && (!module || value.history || STARTS_WITH_CREATE.test(value.text))
        ? value
        : tableInfo(value);
    if (member && !members.has(member)) members.set(member, key);
    else if (!member && !module)
      throw invalidSchema(`"${key}" in schema() is ${describeValue(value)}, not a table, a view or a ddl block.`);
  }
  return [...members].map(([member, key]) => [key, member]);
}
