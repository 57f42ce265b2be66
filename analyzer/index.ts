// What the rest of Keelson may use. Users get the smaller face in public.ts.
export type {
  Catalog,
  DeclaredColumn,
  DialectName,
  SchemaDescription,
  PostgresTarget,
  SchemaSource,
  SqliteTarget,
} from "./catalog/index.js";
export { CODES, type Diagnostic, type DiagnosticCode, isError, type Severity, type Span } from "./diagnostics.js";
export type {
  Field,
  HoleType,
  ListField,
  Plan,
  PlanParameter,
  RowField,
  ScopeTable,
  ValueField,
} from "./plan/index.js";
export type { HoleTable } from "./resolve/index.js";
export { type BuiltSchema, type Creation } from "./schema/index.js";
export { buildSchema } from "./dialects/index.js";
export { didYouMean, nearest } from "./suggest.js";
export { canonical, needsQuotes } from "./syntax/index.js";
export { parse } from "./dialects/index.js";
export { analyzeTemplate, tableOfPlan, type TemplateAnalysis } from "./template.js";
export type { DateStorage, Origin, ValueKind, ValueType } from "./value-type.js";
export { DEFAULT_DIALECT, isDialectName } from "./dialect-names.js";
export type { FunctionDescription } from "./functions/index.js";
