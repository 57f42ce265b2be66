import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { nodeContext } from "../node/context.js";
import type { Port } from "../remote/channel.js";

export function startThread(): Port {
  const entry = JSON.stringify(pathToFileURL(join(__dirname, "thread.js")).href);
  const script = `import(${entry}).then((thread) => thread.start((url) => import(url)))`;
  // Its events would otherwise belong to the transaction, of another database, in which this one is opened.
  const thread = nodeContext.outside(() => new Worker(script, { eval: true }));
  return {
    post: (request) => thread.postMessage(request),
    listen(receive, died) {
      thread.on("message", receive);
      thread.on("error", (error: Error) => died(String(error), error));
      thread.on("exit", (code) => died(`it exited with code ${code}`));
    },
    busy: (busy) => (busy ? thread.ref() : thread.unref()),
    terminate: () => (thread.ref(), thread.terminate()),
  };
}
