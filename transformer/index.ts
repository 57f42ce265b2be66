export { diagnosticsOf, extendProgram, plannedEmit } from "./build.js";
export { type Splice, splicesFor } from "./splices.js";

// What the plugin needs to check its options.
export { CODES, didYouMean, nearest, toDiagnostic } from "../program/index.js";
export type { DiagnosticCode, Settings, Severities, TypeScript } from "../program/index.js";
