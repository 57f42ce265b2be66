import type { Answer, ConnectOptions, DriverClient } from "../../../client.js";
import { capabilitiesOf, checkMembers, connectClient, opening } from "../../../database/clients/connect.js";
import { type AsyncContext, type Connector, DEFAULT_BUSY_TIMEOUT } from "../../../driver.js";
import { sqliteConnector } from "../connector.js";
import { ClientConnection } from "./connection.js";

export function connectorOf(
  connect: (options: ConnectOptions) => Answer<DriverClient>,
  context: AsyncContext | undefined,
  /** Whether the driver itself waits for locks, so that Keelson repeats nothing. */
  waits = false,
): Connector {
  return sqliteConnector(async (settings = {}) => {
    const client = await connectClient(connect, settings);
    const session = await opening(() => client.acquire());
    const { transactions, lasting } = capabilitiesOf(client);
    checkMembers("session", session, { execute: "function" });
    if (!transactions) checkMembers("session", session, { batch: "function" });
    else if (!lasting) checkMembers("session", session, { transaction: "function" });
    else if (!session.transaction) checkMembers("session", session, { inTransaction: "boolean" });
    return new ClientConnection(client, session, context, waits ? 0 : (settings.busyTimeout ?? DEFAULT_BUSY_TIMEOUT));
  });
}
