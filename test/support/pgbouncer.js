import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const PORT = 6432;

/** Starts PgBouncer in transaction mode, on a socket beside that of a server from `startPostgres`. */
export async function startPgBouncer(server) {
  const { host } = server;
  const { user } = server.configOf();
  const [config, users] = [join(host, "pgbouncer.ini"), join(host, "users.txt")];
  writeFileSync(users, `"${user}" ""\n`);
  // Taking turns among its connections shows what a client has left on one.
  const settings = {
    unix_socket_dir: host,
    listen_port: PORT,
    auth_type: "trust",
    auth_file: users,
    pool_mode: "transaction",
    default_pool_size: 3,
    server_round_robin: 1,
    server_idle_timeout: 1,
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name} = ${value}`);
  writeFileSync(config, ["[databases]", `* = host=${host} port=5432`, "[pgbouncer]", ...lines].join("\n"));
  const { uid, gid } = statSync(host);
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn("pgbouncer", [config], { uid, gid, env, cwd: host, stdio: ["ignore", "ignore", "pipe"] });
  process.on("exit", () => child.kill("SIGQUIT"));
  await new Promise((resolve, reject) => {
    let log = "";
    child.stderr.on("data", (chunk) => (log = (log + chunk).slice(-4000)).includes("process up") && resolve());
    child.on("error", (cause) =>
      reject(new Error("These tests need pgbouncer. Install it, as .ci/run does.", { cause })),
    );
    child.on("exit", () => reject(new Error(`PgBouncer did not start: ${log}`)));
  });
  return {
    urlOf: (database) => server.urlOf(database).replace(":5432", `:${PORT}`),
    configOf: (database) => ({ ...server.configOf(database), port: PORT }),
    stop: () => (child.kill("SIGQUIT"), once(child, "exit")),
  };
}
