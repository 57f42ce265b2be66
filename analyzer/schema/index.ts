export { buildSchemaWith, type BuiltSchema, type Creation } from "./build.js";
export { checkCreate, checkDefinition, checkUpkeep } from "./check-definition.js";
export { type Effects, effectsOf } from "./effects.js";
