import type { Connector } from "../../driver.js";
import { SQLITE } from "./index.js";
import { loadPrepare } from "./migrations/prepare.eager.js";

export const sqliteConnector = (connect: Connector["connect"]): Connector => ({
  dialect: SQLITE,
  prepareSchema: async (state, options) => (await loadPrepare()).prepareSchema(state, options),
  connect,
});
