import type { ConnectOptions, DriverOptions } from "../client.js";
import { wrongArgument } from "../database/arguments.js";
import { checkFunction } from "../database/work-arguments.js";
import { checkDriverArguments, contextOf } from "../database/clients/connect.js";
import { connectorOf } from "../dialects/sqlite/client/connector.js";
import type { Connector } from "../driver.js";
import type { Driver } from "../index.js";
import { clientOf } from "./custom/client.js";
import type { DriverConnection, Interceptor } from "./custom/contract.js";
import { wrapConnector } from "./custom/wrap.js";

export type {
  Capabilities,
  ConnectOptions,
  DriverClient,
  DriverColumn,
  DriverOptions,
  DriverQuery,
  DriverResult,
  DriverSession,
  SqlValue,
} from "../client.js";
export type { DriverCall, DriverConnection, DriverStatement, Interceptor } from "./custom/contract.js";

/** Makes a driver of a library that prepares SQLite's statements. `connect` is called once for each `open`. */
export function defineDriver(
  connect: (options: ConnectOptions) => DriverConnection | Promise<DriverConnection>,
  options?: DriverOptions,
): Driver {
  checkDriverArguments("defineDriver()", connect, options);
  const context = options?.storage && contextOf(options.storage);
  return connectorOf(async (settings) => clientOf(await connect(settings)), context, true) as unknown as Driver;
}

/**
 * The same driver, with each statement sent through `intercept`: for tracing or retries.
 *
 * @example
 * const traced = wrapDriver(sqlite("app.db"), (call, next) => (console.log(call.sql), next()));
 */
export function wrapDriver(driver: Driver, intercept: Interceptor): Driver {
  const connector = driver as unknown as Connector | undefined;
  if (typeof connector?.connect !== "function") throw wrongArgument("wrapDriver() first takes a driver", driver);
  checkFunction("wrapDriver()", intercept);
  return wrapConnector(connector, intercept) as unknown as Driver;
}
