export { isCarrier, sourceCarriedIn, withAppendix } from "./format.js";
export { carriedSymbol, carrierOf, shadowPathOf } from "./shadows.js";
