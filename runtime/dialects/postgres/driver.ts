import type { Answer, ConnectOptions, DriverClient, DriverOptions } from "../../client.js";
import { checkDriverArguments, connectClient, contextFor } from "../../database/clients/connect.js";
import type { Driver } from "../../driver.js";
import { connectorOf } from "./connection/connector.js";

/** Makes a driver of any library that reaches PostgreSQL. `connect` is called once for each `open`. */
export function postgresDriver(
  connect: (options: ConnectOptions) => Answer<DriverClient>,
  options?: DriverOptions,
): Driver {
  checkDriverArguments("postgresDriver()", connect, options);
  return connectorOf((settings) => connectClient(connect, settings), contextFor(options)) as unknown as Driver;
}
