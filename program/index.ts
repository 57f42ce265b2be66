export { codeBlock, codeSpan, plainText } from "./markdown.js";
export { CODES, didYouMean, nearest } from "../analyzer/index.js";
export type { DiagnosticCode, Field, Plan } from "../analyzer/index.js";
export { hash } from "../runtime/migrations/snapshot.js";
export { declareSchema, layoutOf, type TableInfo, tableInfo } from "../runtime/tables/index.js";
export { appendixOf } from "./embedded/appendix.js";
export { declarationFileOf, embedsSource, shadowPathOf, sourceEmbeddedIn, withAppendix } from "./embedded/index.js";
export { importedBy } from "./changes.js";
export {
  type Edit,
  faultMessage,
  type Finding,
  findingAt,
  type Settings,
  type Severities,
  toDiagnostic,
  withSeverities,
} from "./findings.js";
export { relativeSpecifier } from "./import-style.js";
export { mayBeKeelson } from "./library.js";
export { modelOf } from "./hosts/js.js";
export * from "./hosts/native/index.js";
export { type FileModel, ProgramModel } from "./model.js";
export { type Overlay, overlayOf, shapeText } from "./overlay.js";
export { candidatesIn } from "./scan.js";
export { locate, type SchemaContents, type SchemaModel, visibleOrigins } from "./schemas.js";
export { TemplateText } from "./template-text.js";
export { type HeldTable, heldTable, type TemplateModel } from "./templates.js";
export { type Checker, declaredSymbol, type Host, type Syntax, type Traced, type TypeScript } from "./typescript.js";
export { textFile } from "./text-file.js";
export { type Annotation, findingsIn, rewriteOf, staleMessage, writesTypes } from "./written/index.js";
export { attempted, force, NamespaceValue, Stuck, valueOfSymbol } from "./evaluate/index.js";
export { camelCase, capitalized, claim, isIdentifier, reservedNames } from "./names.js";
export { type Shape, ShapeMaker } from "./type-shapes.js";
export { membersOf, propertyName, type Spelling, tokenOf, typeText } from "./type-text.js";
export { type Entry, ENTRY, entryIn, KEYS, readSettings, settingsOf } from "./plugin-options.js";
export { DIALECTS } from "../runtime/dialects/all.js";
export type { Dialect } from "../runtime/dialects/all.js";
