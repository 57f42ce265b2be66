import type { Answer } from "../../../client.js";
import { checkMembers } from "../../../database/clients/connect.js";
import { type AsyncContext, type Connector, type ConnectSettings, DEFAULT_BUSY_TIMEOUT } from "../../../driver.js";
import { invalidArgument } from "../../../errors.js";
import { POSTGRES } from "../index.js";
import { PgConnection } from "./connection.js";
import type { PgDriverClient } from "./hooks.js";
import { Notifications } from "./notifications.js";
import { Pool } from "./pool.js";
import { prepareSchema } from "./prepare.js";
import { settingsFor } from "./settings.js";

/** Without a `busyTimeout`. A server's transactions queue for rows, so SQLite's few seconds would be too short. */
const LOCK_TIMEOUT = 60_000;

export function connectorOf(
  connect: (settings: ConnectSettings & { readonly queueTimeout: number }) => Answer<PgDriverClient>,
  context: AsyncContext | undefined,
): Connector {
  return {
    dialect: POSTGRES,
    prepareSchema: prepareSchema as Connector["prepareSchema"],
    async connect(given = {}) {
      const { readOnly = false, busyTimeout = DEFAULT_BUSY_TIMEOUT, lockTimeout = LOCK_TIMEOUT } = given;
      const { queueTimeout = 2 * busyTimeout } = given;
      const client = await connect({ ...given, queueTimeout });
      if (client.capabilities?.transactions === false)
        throw invalidArgument("A driver for PostgreSQL needs transactions.");
      const pool = new Pool(client, { limit: queueTimeout, settings: settingsFor(readOnly, lockTimeout) });
      const connection = new PgConnection({
        pool,
        context,
        readOnly,
        notifications: new Notifications(pool, busyTimeout, readOnly),
      });
      try {
        await pool.using(({ session }) => Promise.resolve(checkMembers("session", session, { execute: "function" })));
      } catch (error) {
        await connection.abandon();
        throw error;
      }
      return connection;
    },
  };
}
