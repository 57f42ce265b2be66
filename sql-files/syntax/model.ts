import type { Diagnostic, DialectName, Span } from "../../analyzer/index.js";
import type * as ast from "../../analyzer/syntax/index.js";
import type { ColumnSettings } from "../../runtime/tables/index.js";
import type { FileText } from "./file-text.js";

// All spans are places in the file. Those in a statement's `text` and `node` are not: its `text` maps them.

export interface Word extends Span {
  readonly text: string;
}

/** Something that a TypeScript module exports, as in `Tide.from`. Its names are missing while it is being typed. */
export interface Reference extends Span {
  readonly role: "converter" | "enum" | "row" | "type";
  readonly names: readonly Word[];
}

/** What gives values a type of the user's own. */
export interface Mapping {
  /** ENUM stores a member's number, and ENUMNAME its name. */
  readonly by: "converter" | "number" | "name";
  readonly reference: Reference;
}

export interface Import extends Span {
  readonly specifier: Word;
}

/** A custom type, where it is a column's. */
export interface CustomUse {
  readonly reference: Reference;
  readonly settings: ColumnSettings;
  /** Whether the export makes the column, or is one. */
  readonly isFunction: boolean;
}

/** What a column's definition says that SQLite would not understand. */
export interface ColumnExtras {
  /** Its type, if that starts with a word that has no size. */
  typeName?: Word;
  /** Set once the file's imports have shown that word to be a custom type. */
  custom?: CustomUse;
  enumeration?: Mapping;
  converter?: Mapping;
  key?: Word;
  jsonKey?: Word;
  /** Where the whole definition ends. */
  end: number;
}

interface Statement extends Span {
  /** The comments above it, and the one after it on its line. */
  readonly comment: string;
  /** The plain SQL, from those comments up to the semicolon. */
  readonly text: FileText;
  /** The class or factory after WITH. */
  readonly row: Reference | undefined;
  /** Each MAPPED BY on a result column. */
  readonly results: readonly Mapping[];
}

export interface Definition extends Statement {
  readonly kind: "definition";
  /** Whose SQL it is. Only that of the default dialect can become a declaration, which serves on every database. */
  readonly dialect: DialectName;
  readonly script: ast.Script;
  readonly node: ast.Create;
  /** By a column's place in its table. */
  readonly columns: readonly (ColumnExtras | undefined)[];
}

/** A parameter or a hole, where it is used or declared. */
export interface Variable extends Word {
  /** The same wherever it is one parameter: ":name" for @name too, "$name", or "?2". */
  readonly id: string;
}

/** What is said of a parameter's type. */
export interface Declaration {
  readonly variable: Variable;
  type?: Word;
  nullable?: true;
  mapping?: Mapping;
}

export interface Query extends Statement {
  readonly kind: "query";
  readonly name: Word;
  /** Where the SQL starts, after the colon. */
  readonly body: number;
  /** One for each hole of `text`. */
  readonly variables: readonly Variable[];
  readonly declarations: readonly Declaration[];
}

export interface ParsedFile {
  /** Whose tokens its queries are made of. */
  readonly dialect: DialectName;
  readonly tokens: readonly ast.Token[];
  readonly comments: readonly Span[];
  readonly imports: readonly Import[];
  readonly statements: readonly (Definition | Query)[];
  /** Every use of TypeScript, and every word that is a keyword only here. */
  readonly references: readonly Reference[];
  readonly keywords: readonly Span[];
  readonly diagnostics: readonly Diagnostic[];
}
