import * as prepare from "./prepare.js";

/** The bundler plugin puts `prepare.lazy.ts` in this module's place. */
export const loadPrepare = (): typeof prepare | Promise<typeof prepare> => prepare;
