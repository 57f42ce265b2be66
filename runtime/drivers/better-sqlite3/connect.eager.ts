import * as connect from "./connect.js";

/** The bundler plugin puts `connect.lazy.ts` in this module's place. */
export const loadConnect = (): typeof connect | Promise<typeof connect> => connect;
