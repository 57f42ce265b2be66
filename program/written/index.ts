export { type Annotation, findingsIn, rewriteOf, staleMessage, writesTypes } from "./annotations.js";
