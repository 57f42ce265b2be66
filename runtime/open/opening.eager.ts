import * as opening from "./opening.js";

/** The bundler plugin puts `opening.lazy.ts` in this module's place. */
export const loadOpening = (): typeof opening | Promise<typeof opening> => opening;
