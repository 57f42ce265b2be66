export { CheckerAdapter, nativeOf } from "./checker.js";
export { type NativeCompiler, syntaxOf } from "./compiler.js";
export { diagnosticOf, isDeclarationPath, NativeHost } from "./host.js";
export type { TypedProgram } from "./typed.js";
