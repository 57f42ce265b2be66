import { once } from "node:events";
import { connect, createServer } from "node:net";
import { join } from "node:path";

/** Splits one direction of PostgreSQL's protocol into messages. A client's first has no type byte. */
function messages(isClient, take) {
  let [rest, head] = [Buffer.alloc(0), isClient ? 0 : 1];
  return (data) => {
    rest = Buffer.concat([rest, data]);
    for (let end; rest.length >= head + 4 && rest.length >= (end = head + rest.readInt32BE(head)); head = 1) {
      take(rest.subarray(0, end));
      rest = rest.subarray(end);
    }
  };
}

/** Stands between a driver and the tests' own server. `arm` has it cut or stall the connection that carries a given message. */
export async function startProxy(server) {
  const sockets = new Set();
  let trap;
  const listener = createServer({ noDelay: true }, (near) => {
    const far = connect(join(server.host, ".s.PGSQL.5432"));
    let isStalled = false;
    const end = () => [near, far].forEach((socket) => (socket.destroy(), sockets.delete(socket)));
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.on("error", end).on("close", end));
      const pass = (message) => {
        if (trap && trap.left-- === 0) trap.how === "cut" ? end() : (isStalled = true);
        if (!isStalled && !to.destroyed) to.write(message);
      };
      from.on("data", messages(from === near, pass));
    }
  });
  await once(listener.listen(0, "127.0.0.1"), "listening");
  return {
    urlOf: (database) => `postgres://${server.configOf().user}@127.0.0.1:${listener.address().port}/${database}`,
    /** Gives a function that lifts the trap, and says whether it has sprung. */
    arm(how, left) {
      const own = (trap = { how, left });
      return () => ((trap = undefined), own.left < 0);
    },
    stop: () => (listener.close(), sockets.forEach((socket) => socket.destroy())),
  };
}
