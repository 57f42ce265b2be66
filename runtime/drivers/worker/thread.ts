import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parentPort } from "node:worker_threads";
import { invalidArgument, KeelsonError } from "../../errors.js";
import { importSource, sourceOf } from "../../node/source-modules.js";
import { type SchemaState, stateOf } from "../../schema.js";
import { messageOf } from "../../values/codec.js";
import { connectWith } from "../node/connect.js";
import { installedLibrary } from "../node/installed.js";
import type { Request } from "../remote/protocol.js";
import { Server } from "../remote/server.js";

type Load = (url: string) => Promise<Record<string, unknown>>;

/** Runs in the worker. `load` is a true `import()`, which this file loses when it is compiled to CommonJS. */
export function start(load: Load): void {
  const server = new Server({
    advice: 'Give worker() the option "schema": the URL of a module that exports the schema.',
    post: (message) => parentPort!.postMessage(message),
    async open({ path, pragmas, schema, ...settings }) {
      const schemas = schema === undefined ? [] : await schemasIn(schema, load);
      return { connection: await connectWith(await installedLibrary(), path, { pragmas }, settings), schemas };
    },
  });
  parentPort!.on("message", (request: Request) => void server.receive(request));
}

const cannotLoad =
  (what: string) =>
  (cause: unknown): never => {
    throw new KeelsonError("cannot-open", `The worker cannot load ${what}: ${messageOf(cause)}`, { cause });
  };

/** A runner such as tsx or Vitest loads TypeScript for the main thread alone. */
async function fromSource(url: string, error: unknown): Promise<Record<string, unknown>> {
  const path = url.startsWith("file:") ? fileURLToPath(url) : "";
  const isLoaders = /^ERR_(MODULE_NOT_FOUND|UNKNOWN_FILE_EXTENSION|UNSUPPORTED_)/.test(
    String((error as { code?: string }).code),
  );
  const source = /\.[cm]?tsx?$/.test(path) ? path : !existsSync(path) && sourceOf(path);
  if (!isLoaders || !source) throw error;
  return await importSource(source, { virtualModules: { keelson: await import("../../index.js") } });
}

async function schemasIn(url: string, load: Load): Promise<SchemaState[]> {
  const module = await load(url)
    .catch((error: unknown) => fromSource(url, error))
    .catch(cannotLoad(url));
  // The exports of a CommonJS module may all be under its default.
  const exported = [...Object.values(module), ...Object.values(Object(module.default) as Record<string, unknown>)];
  const schemas = exported.flatMap((value) => stateOf(value) ?? []);
  if (schemas.length === 0) throw invalidArgument(`${url} exports no schema.`);
  return schemas;
}
