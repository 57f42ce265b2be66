import type { Answer, Capabilities, ConnectOptions, DriverClient, DriverOptions, Storage } from "../../client.js";
import { type AsyncContext, type ConnectSettings, DEFAULT_BUSY_TIMEOUT } from "../../driver.js";
import { invalidArgument, KeelsonError } from "../../errors.js";
import { MAX_VALUES } from "../../limits.js";
import { messageOf } from "../../values/codec.js";
import { BOOLEAN, checkOptions } from "../arguments.js";
import { checkFunction } from "../work-arguments.js";

/** All that a driver can do, unless it says otherwise. */
export const FULL: Capabilities = {
  transactions: true,
  lasting: true,
  pool: true,
  int64: true,
  bindsTypes: true,
  arrays: true,
  maxValues: MAX_VALUES,
};

export function checkDriverArguments(owner: string, connect: unknown, options: unknown): void {
  checkFunction(owner, connect);
  checkOptions(owner, options, {
    storage: ["an AsyncLocalStorage", (value) => typeof (value as Storage | null)?.getStore === "function"],
  });
}

export function checkMembers(subject: string, given: unknown, needed: Readonly<Record<string, string>>): void {
  for (const [key, type] of Object.entries(needed))
    if (typeof (Object(given) as Record<string, unknown>)[key] !== type)
      throw invalidArgument(`A driver's ${subject} needs "${key}", which is a ${type}.`);
}

/** Calls a driver's own function, and checks what that gives. */
export async function connectClient(
  connect: (options: ConnectOptions) => Answer<DriverClient>,
  { readOnly = false, busyTimeout = DEFAULT_BUSY_TIMEOUT }: ConnectSettings,
): Promise<DriverClient> {
  const client = await opening(() => connect({ readOnly, busyTimeout }));
  checkMembers("client", client, { name: "string", acquire: "function", close: "function" });
  checkOptions("A driver's capabilities", client.capabilities, {
    ...Object.fromEntries(Object.keys(FULL).map((key) => [key, BOOLEAN])),
    maxValues: ["a whole number from 10 up", (value) => Number.isInteger(value) && (value as number) >= 10],
  });
  return client;
}

export async function opening<T>(work: () => Answer<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof KeelsonError) throw cause;
    throw new KeelsonError("cannot-open", `The driver cannot connect: ${messageOf(cause)}`, { cause });
  }
}

export const capabilitiesOf = ({ capabilities = {} }: DriverClient): Capabilities => ({
  ...FULL,
  ...Object.fromEntries(Object.entries<unknown>(capabilities).filter(([, value]) => value !== undefined)),
});

export function contextOf(storage: Storage): AsyncContext {
  return {
    current: () => storage.getStore() as object | undefined,
    enter: (value, work) => ({ result: storage.run(value as never, work), leave: () => undefined }),
    outside: (work) => storage.run(undefined as never, work),
  };
}

let ambient: Storage | undefined;

/** The given storage, or else the platform's. It is not imported, because a browser has none. */
export function contextFor({ storage }: DriverOptions = {}): AsyncContext | undefined {
  const hooks = (globalThis as Partial<typeof globalThis>).process?.getBuiltinModule?.("node:async_hooks");
  const found = storage ?? (hooks && (ambient ??= new hooks.AsyncLocalStorage()));
  return found && contextOf(found);
}
