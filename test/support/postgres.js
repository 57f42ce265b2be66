import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";

const DEBIAN = "/usr/lib/postgresql";
/** Owns the databases, as an application's role does on a hosted server. It is a superuser only if the environment asks. */
const USER = "keelson";
const POWERS = process.env.KEELSON_PG_SUPERUSER ? "SUPERUSER" : "CREATEDB";
const ADMIN = "postgres";
// PostgreSQL refuses to run as root. 65534 is "nobody".
const owner = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** The first folder whose programs the server's user may run, which rules out root's own home. */
function findPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const found = [
    ...(process.env.PATH ?? "").split(delimiter),
    ...versions.map((version) => join(DEBIAN, version, "bin")),
  ].find((folder) => spawnSync(join(folder, "initdb"), ["--version"], { ...owner, cwd: tmpdir() }).status === 0);
  if (!found) throw new Error("These tests need PostgreSQL's initdb and postgres. Install them, as .ci/run does.");
  return found;
}

/**
 * Starts a server in a temporary folder, which listens only on a Unix socket there. `settings` are the server's own,
 * such as `{ max_connections: 5 }`.
 */
export async function startPostgres(settings = {}, programs = findPrograms()) {
  const host = mkdtempSync(join(tmpdir(), "keelson-pg-"));
  if (owner.uid) chownSync(host, owner.uid, owner.gid);
  const data = join(host, "data");
  const options = { ...owner, cwd: host, encoding: "utf8" };
  const flags = ["-D", data, "-U", ADMIN, "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync"];
  const made = spawnSync(join(programs, "initdb"), flags, options);
  if (made.status !== 0) {
    rmSync(host, { recursive: true, force: true });
    throw new Error(`initdb failed: ${made.stderr}`);
  }

  const all = { listen_addresses: "", unix_socket_directories: host, fsync: "off", ...settings };
  const configOf = (database = "postgres") => ({ host, port: 5432, user: USER, database });
  let child;
  let databases = 0;
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const abandon = () => {
    if (isRunning()) child.kill("SIGQUIT");
    rmSync(host, { recursive: true, force: true, maxRetries: 5 });
  };

  const server = {
    /** The folder of the socket. */
    host,
    /** The server's own folder, with pg_hba.conf. */
    data,
    /** What `pg.Client` and `pg.Pool` take. */
    configOf,
    urlOf: (database = "postgres") => `postgres://${USER}@${encodeURIComponent(host)}:5432/${database}`,
    async connect(database) {
      const client = new pg.Client(configOf(database));
      await client.connect();
      return client;
    },
    /** Runs what only a superuser may, and gives its rows. */
    async administer(sql, database) {
      const client = new pg.Client({ ...configOf(database), user: ADMIN });
      await client.connect();
      return (await client.query(sql).finally(() => client.end())).rows;
    },
    /** Makes an empty database and gives its name. */
    async createDatabase() {
      const name = `test${++databases}`;
      const client = await server.connect();
      await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
      return name;
    },
    /** Starts the server again after `halt`. */
    async resume() {
      const pairs = Object.entries(all).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
      child = spawn(join(programs, "postgres"), ["-D", data, "-p", "5432", ...pairs], {
        ...options,
        stdio: ["ignore", "ignore", "pipe"],
      });
      let log = "";
      child.stderr.on("data", (chunk) => (log = (log + chunk).slice(-4000)));
      for (const deadline = Date.now() + 60_000; ; await sleep(50)) {
        try {
          return void (await server.administer("SELECT"));
        } catch (cause) {
          if (!isRunning() || Date.now() > deadline) throw new Error(`PostgreSQL did not start: ${log}`, { cause });
        }
      }
    },
    /** Cuts every connection and ends the server, but keeps its data. */
    async halt() {
      if (!isRunning()) return;
      child.kill("SIGINT");
      await once(child, "exit");
    },
    async stop() {
      await server.halt();
      process.off("exit", abandon);
      abandon();
    },
  };
  process.on("exit", abandon);
  await server.resume();
  await server.administer(`CREATE ROLE ${USER} LOGIN ${POWERS}; ALTER DATABASE postgres OWNER TO ${USER}`);
  return server;
}
