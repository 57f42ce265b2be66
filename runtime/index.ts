export {
  alias,
  avg,
  coalesce,
  count,
  cte,
  fn,
  jsonEach,
  jsonTree,
  match,
  max,
  min,
  sum,
  variants,
  view,
} from "./builder/index.js";
export type {
  Changes,
  DeleteStatement,
  InsertInto,
  InsertStatement,
  Many,
  OneRow,
  ParentSelect,
  Path,
  ResultColumn,
  Select,
  Summary,
  UpdateStatement,
} from "./builder/index.js";
export * from "./database/public.js";
export { type ColumnDescription, describe, type SchemaDescription, type TableDescription } from "./describe.js";
export { KeelsonError } from "./errors.js";
export { and, exists, fromUnix, fromUnixMs, not, now, or, value, when } from "./expressions/index.js";
export type { Aggregate, Case, Condition, Expr, Operand, Ordering, Term, WindowCall } from "./expressions/index.js";
export { converterOf, namedQuery } from "./generated.js";
export * from "./migrations/public.js";
export { equalRows, type RowHelpers, rowHelpers, type Serializer } from "./rows/index.js";
export { type Schema, schema } from "./schema.js";
export type { ExprTag, RowOf, SqlTag, Statement, TableOf, UncheckedStatement } from "./statements/index.js";
export {
  any,
  blob,
  boolean,
  custom,
  dateTime,
  ddl,
  decimal,
  foreignKey,
  index,
  int64,
  integer,
  intEnum,
  interval,
  json,
  jsonb,
  real,
  sqlFunction,
  table,
  text,
  textEnum,
  uuid,
  virtualTable,
} from "./tables/index.js";
export type {
  Column,
  ColumnBuilder,
  Converter,
  CustomType,
  Ddl,
  ForeignKey,
  Index,
  Insert,
  Row,
  SqlFunction,
  Table,
  TableFacts,
  Update,
  ValueOf,
} from "./tables/index.js";
export { open } from "./open/open.js";
