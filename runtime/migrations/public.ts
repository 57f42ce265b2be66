export type { Snapshot } from "./snapshot.js";
export type { Operations } from "./steps/operations.js";
export { sqlSteps } from "./steps/sql-steps.js";
export { type Step, step } from "./steps/step.js";
export { type TablesAt, tablesAt } from "./steps/tables-at.js";
export { ddlFiles } from "./ddl-files.js";
