// What only the default dialect has. It stands apart from the registry, so that generating loads no driver.
export { tablePrinterFor } from "./sqlite/file-tables.js";
export type { Choice } from "./sqlite/pull/kinds.js";
