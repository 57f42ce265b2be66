export { Failure } from "../failure.js";
export { findConfig, placeOf } from "../project.js";
export { compilerVersion, openProject } from "./compilers.js";
export { JsProject } from "./js-project.js";
export { type LiveProject, normalized, textAt } from "./live-project.js";
export { NativeProject } from "./native-project.js";
export { Projects } from "./projects.js";
export { spliced } from "./splice.js";
export { Watcher } from "./watcher.js";
