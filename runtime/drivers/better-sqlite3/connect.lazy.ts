import type * as Eager from "./connect.eager.js";

export const loadConnect: typeof Eager.loadConnect = () => import("./connect.js");
