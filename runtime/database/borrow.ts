import type { Connection } from "../driver.js";
import type { Queryable } from "./api.js";
import { Handle } from "./handle.js";
import { type Settings, settingsFrom } from "./options.js";
import { TransactionScope } from "./scope.js";
import { DatabaseState } from "./session.js";
import { supervise } from "./transaction.js";

/** The settings of each connection that `open` has made. */
export const settingsOf = new WeakMap<Connection, Settings>();

/**
 * Lends a bare connection to a user's callback, as a `Queryable` that is refused once the callback is over. If the
 * connection is in a transaction, that stays the caller's to end, and the callback's own transactions are savepoints.
 * Should the database end it meanwhile, this fails with the first cause, even if the callback has caught that.
 */
export async function borrow<S, T>(connection: Connection, work: (db: Queryable<S>) => T | PromiseLike<T>): Promise<T> {
  const session = new DatabaseState(connection, settingsOf.get(connection) ?? settingsFrom());
  const scope = new TransactionScope(session, session.root, session.root.readOnly, connection.inTransaction);
  try {
    const result = await supervise(scope, () => work(new Handle(scope) as unknown as Queryable<S>));
    scope.checkAlive();
    scope.state = "ended";
    return result;
  } catch (error) {
    throw scope.firstCause(error);
  }
}
