export { equalRows } from "../values/equal.js";
export { type RowHelpers, rowHelpers } from "./helpers.js";
export type { Serializer } from "./serializer.js";
