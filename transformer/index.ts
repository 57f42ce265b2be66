export { diagnosticsOf, extendProgram, plannedEmit } from "./build.js";
export { type Splice, splicesFor } from "./splices.js";
