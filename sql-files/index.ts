export { checkFiles } from "./check.js";
export * from "./model.js";
export { fitsRole, Modules } from "./modules.js";
export { propertyOf } from "./names.js";
export { noTable } from "./queries.js";
export { keyOfResult } from "./results.js";
export type * from "./syntax/model.js";
export { parseFile } from "./syntax/parse.js";
export { innerSpan } from "./translate.js";
