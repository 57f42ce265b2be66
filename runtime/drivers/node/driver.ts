import { checkOptions, FUNCTION } from "../../database/arguments.js";
import { PRAGMAS } from "../../dialects/sqlite/connection/pragma-option.js";
import { SQLITE } from "../../dialects/sqlite/index.js";
import type { Connection, Connector, ConnectSettings } from "../../driver.js";
import { describeValue, invalidArgument } from "../../errors.js";
import type { Driver } from "../../index.js";

/** The part of a driver that `open` loads. */
interface Loaded<Source, Options> extends Pick<Connector, "prepareSchema"> {
  connect(source: Source, options: Options, settings: ConnectSettings): Connection | Promise<Connection>;
}

/** A driver for a library that opens a path, or takes a database of its own, which has the member `mark`. */
export function fileDriver<Source, Options>(
  [name, wanted, mark]: readonly [name: string, wanted: string, mark: string],
  load: () => Loaded<Source, Options> | Promise<Loaded<Source, Options>>,
  source: Source,
  options: object | undefined,
): Driver {
  const isPath = typeof source === "string";
  // An empty or missing name would give a temporary database, and what is written to it would be lost.
  if (isPath ? !source.trim() : !(mark in Object(source))) {
    const found = isPath ? "an empty string" : describeValue(source);
    throw invalidArgument(`${name} takes a path, ":memory:" or a ${wanted}, but is given ${found}.`);
  }
  checkOptions(name, options, { pragmas: PRAGMAS, setup: FUNCTION });
  const connector: Connector = {
    dialect: SQLITE,
    prepareSchema: async (...args) => (await load()).prepareSchema(...args),
    connect: async (settings = {}) => (await load()).connect(source, (options ?? {}) as Options, settings),
  };
  return connector as unknown as Driver;
}
