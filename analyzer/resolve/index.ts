export {
  candidatesIn,
  columnNamed,
  nodesNamed,
  seesAliases,
  columnAt,
  columnIdentity,
  identityOf,
  partsOf,
  reportMissingColumn,
  rowidOf,
  sourcesIn,
} from "./columns.js";
export { checkCollation, COLLATIONS, isComparison, resolveScalar } from "./expressions.js";
export { joinsIn, setRoot } from "./joins.js";
export { type Mention, NameTrace } from "./mentions.js";
export * from "./model.js";
export { newScope, Resolution, type ResolveOptions } from "./resolution.js";
export { distinctNames, shapeFromNames, visibleColumns } from "./results.js";
export type { NameRules } from "./rules.js";
export { resolveSelect } from "./select.js";
export { contentsOf, findRelation, newSource } from "./sources.js";
export { ordinalOf } from "./terms.js";
export { resolveWrite, setsOneColumn } from "./writes.js";
export { placesNamed } from "./name-index.js";
export { ctesIn } from "./common-tables.js";
