import type * as Eager from "./opening.eager.js";

export const loadOpening: typeof Eager.loadOpening = () => import("./opening.js");
