export { embedsSource, sourceEmbeddedIn, withAppendix } from "./format.js";
export { embeddedSymbol, declarationFileOf, shadowPathOf } from "./shadows.js";
