// The table layer. A build loads it to read declarations, so it knows nothing of databases.
export { KeelsonError, subjectOf } from "../errors.js";
export type { Column, ColumnBuilder, ColumnKind, ColumnType, Converter, Flag, StoredTypes } from "./column-types.js";
export { ColumnDeclaration, type ColumnSettings } from "./columns.js";
export { createTable, type DeclaredSource, defaultOf } from "./create-table.js";
export { custom, customColumn, type CustomType } from "./custom.js";
export { type Ddl, ddl, ddlOf, DdlText, type HistoryFile, type ReadHistory } from "./ddl.js";
export { CASINGS } from "./casing.js";
export { columnDescriber, declareSchema, type SchemaDeclaration, type SchemaOptions } from "./declaration.js";
export { FunctionDeclaration, functionDeclaration, type SqlFunction, sqlFunction } from "./functions.js";
export { checkRow, isStrict, unknownKey, valueIn } from "./given-rows.js";
export { type Index, index, IndexDeclaration } from "./indexes.js";
export {
  DATE_KINDS,
  register,
  setProperty,
  type Source,
  sourceOf,
  TableColumn,
  TableInfo,
  tableInfo,
  valueTypeOf,
} from "./info.js";
export {
  any,
  blob,
  boolean,
  dateTime,
  int64,
  integer,
  intEnum,
  json,
  jsonb,
  jsonTextOf,
  real,
  text,
  textEnum,
  UnreadMembers,
} from "./kinds.js";
export { type ForeignKey, foreignKey } from "./references.js";
export { type Hop, placeOf, type Reference, referencesOf, type Relation, type Relations } from "./relations.js";
export { clientDefaultOf, columnEncoder, type CompiledTable, layoutOf, printedTables } from "./table-codec.js";
export { decimal, interval, uuid } from "./standard-types.js";
export { type DialectName, sqlTypeOf, type TableSql } from "./table-sql.js";
export { DIALECT_NAMES } from "../dialect-names.js";
export { quote } from "../names.js";
export type * from "./table-types.js";
export { addRowMaker, declare, table, virtualTable } from "./table.js";
