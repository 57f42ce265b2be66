import type { Answer, ConnectOptions, DriverClient, DriverOptions } from "../../client.js";
import { checkDriverArguments, contextFor } from "../../database/clients/connect.js";
import type { Driver } from "../../driver.js";
import { connectorOf } from "./client/connector.js";

/** Makes a driver of any library that reaches SQLite. `connect` is called once for each `open`. */
export function sqliteDriver(
  connect: (options: ConnectOptions) => Answer<DriverClient>,
  options?: DriverOptions,
): Driver {
  checkDriverArguments("sqliteDriver()", connect, options);
  return connectorOf(connect, contextFor(options)) as unknown as Driver;
}
