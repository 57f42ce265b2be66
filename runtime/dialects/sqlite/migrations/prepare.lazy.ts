import type * as Eager from "./prepare.eager.js";

export const loadPrepare: typeof Eager.loadPrepare = () => import("./prepare.js");
