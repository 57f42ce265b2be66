import type ts from "typescript";
import type { DateStorage, HoleType, Plan, Span, ValueType } from "../analyzer/index.js";
import type { Finding, SchemaContents } from "../program/index.js";
import { type TableInfo, tableInfo } from "../runtime/tables/index.js";
import type { Definition, Import, Mapping, ParsedFile, Query, Reference, Variable } from "./syntax/model.js";

/** One .sql file, read but not yet checked. */
export interface SqlSource {
  readonly path: string;
  /** It has the file's name and text and no statements, so that a place in SQL is like one in TypeScript. */
  readonly file: ts.SourceFile;
  readonly parsed: ParsedFile;
  /** The file that each import names. One that names none is missing here. */
  readonly targets: ReadonlyMap<Import, SqlSource | string>;
}

/** Something that generated code can import. */
export interface Exported {
  /** The .sql file or the module that it comes from. */
  readonly home: SqlSource | Module;
  readonly name: string;
}

/** A TypeScript module, as a .sql file names it. */
export interface Module {
  readonly path: string;
  readonly specifier: string;
  /** The path of the file that has that specifier. */
  readonly importer: string;
  readonly symbol: ts.Symbol | undefined;
}

/** A table, view, index or trigger that a .sql file declares. */
export interface SqlObject extends Exported {
  readonly home: SqlSource;
  readonly definition: Definition;
  /** An index on a table of the same file is part of that table's declaration, and has no export. */
  readonly form: "table" | "view" | "virtual" | "index" | "ddl";
  /** For a table: each column's property. */
  readonly keys: readonly string[];
}

/** A table, or a block of CREATE statements, that a TypeScript module exports. */
export interface ModuleObject extends Exported {
  readonly home: Module;
  readonly value: object;
  readonly info: TableInfo | undefined;
}

/** What a reference turned out to be. */
export interface Resolved extends Exported {
  readonly home: Module;
  /** What follows the export's own name. */
  readonly members: readonly string[];
  /** One for each name. */
  readonly symbols: readonly ts.Symbol[];
  readonly isClass: boolean;
}

/** A value that a query or view gives a converter of its own. */
export interface Mapped {
  readonly key: string;
  readonly type: ValueType;
  readonly mapping: Mapping;
}

export interface Parameter {
  /** Its first use. */
  readonly variable: Variable;
  /** Its property, or for "?1" its place from 0. */
  readonly key: string | number;
  readonly type: HoleType;
}

export interface QueryModel {
  readonly query: Query;
  /** The function's name. */
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** Absent if there is an error. */
  readonly plan: Plan | undefined;
  /** The columns of a table that exists only to hold the query's converters. */
  readonly mapped: readonly Mapped[];
  /** The alias that each key of the row comes from, if it has one. */
  readonly aliases: ReadonlyMap<string, Span>;
}

/** One .sql file, checked against all that it imports. */
export interface SqlFile extends SqlSource {
  readonly objects: readonly SqlObject[];
  /** Those that it sees, its own among them. Each is the source with the same index in `contents`. */
  readonly visible: readonly (SqlObject | ModuleObject)[];
  readonly modules: readonly Module[];
  readonly contents: SchemaContents;
  /** The same, as the first of the schema's databases has them. */
  readonly queried: SchemaContents;
  readonly dates: DateStorage;
  readonly references: ReadonlyMap<Reference, Resolved>;
  /** For each of its views: the results that have MAPPED BY, by their places. */
  readonly mappedResults: ReadonlyMap<Definition, ReadonlyMap<number, Mapping>>;
  readonly queries: readonly QueryModel[];
  readonly findings: readonly Finding[];
}

export const isSqlObject = (object: SqlObject | ModuleObject): object is SqlObject => "definition" in object;

/** The object that a source of a catalog comes from, if that is in a .sql file. */
export const sqlObjectOf = (subject: object): SqlObject | undefined =>
  "definition" in subject && "home" in subject && !tableInfo(subject) ? (subject as SqlObject) : undefined;

/** The name under which a query's own converters are declared. No table of a user's is likely to have it. */
export const holderOf = (name: string): string => `${name}()`;

/** A piece of generated code, and the SQL that it comes from. */
export interface Mark extends Span {
  /** All but "code" are names. A column's "key" is in its table's declaration, and a "result" in a query's row. */
  readonly role: "export" | "table" | "key" | "result" | "parameter" | "code";
  readonly from: Span & { readonly file: ts.SourceFile };
}

/** The module for one .sql file. */
export interface Generated {
  readonly text: string;
  /** The module in format 1, if that differs and still serves on the default database. */
  readonly former?: string | undefined;
  readonly marks: readonly Mark[];
}

/** A project's .sql files, with the modules that stand for them in its program. */
export interface SqlFiles {
  readonly files: readonly SqlFile[];
  /** By path. A file with an error has none. */
  readonly outputs: ReadonlyMap<string, Generated>;
  /** All that is wrong in a file, with what the compiler finds in its module. */
  findingsIn(file: SqlFile): Finding[];
}

export const GENERATED = "// Written by keelson generate";

export const isSqlFile = (path: string): boolean => /\.sql$/i.test(path);
export const isOutput = (path: string): boolean => /\.sql\.ts$/i.test(path);
export const outputOf = (path: string): string => `${path}.ts`;
export const isGenerated = ({ text }: { readonly text: string }): boolean => text.startsWith(GENERATED);
