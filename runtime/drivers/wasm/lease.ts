import { pause, startTimer, type Timer } from "../../database/timers.js";
import { KeelsonError } from "../../errors.js";
import type { ConnectionState } from "../../dialects/sqlite/connection/state.js";
import { messageOf } from "../../values/codec.js";
import { browser, type Directory, type Locks, type SyncHandle, takeLock } from "./browser.js";
import type { Files, Part } from "./vfs.js";

/** After how many idle milliseconds a tab gives the files up, and after how many busy ones. */
const IDLE = 10;
const LONGEST_TURN = 100;
/** An idle tab needs a moment to let go, which is no reason to fail. */
const SHORTEST_WAIT = 250;

interface Held extends Record<Part, SyncHandle> {
  readonly since: number;
  readonly unlock: () => void;
}

/**
 * Shares a database's files among tabs. OPFS lets one worker at a time open a file, so each takes a Web Lock before it
 * does, and keeps that to the end of its transaction. The browser frees the lock of a tab that has gone.
 */
export class Lease implements Files {
  /** The connection, once there is one. */
  state: ConnectionState | undefined;
  private held: Held | undefined;
  private taking: Promise<void> | undefined;
  private users = 0;
  private written = false;
  private timer: Timer | undefined;
  private readonly key: string;
  private readonly channel: InstanceType<typeof BroadcastChannel>;

  private constructor(
    private readonly name: string,
    private readonly directory: Directory,
    private readonly locks: Locks,
    private readonly settings: { readonly readOnly: boolean; readonly busyTimeout: number },
    changed: () => void,
  ) {
    this.key = `keelson:${name}`;
    this.channel = new BroadcastChannel(this.key);
    this.channel.onmessage = changed;
  }

  /** `changed` is called after each commit of another tab. */
  static async on(name: string, settings: Lease["settings"], changed: () => void): Promise<Lease> {
    const { storage, locks } = browser.navigator ?? {};
    const refuse = (cause?: unknown): never => {
      const needs =
        'It needs HTTPS or localhost, and some browsers lack it in a private window. ":memory:" works without.';
      const message = `Cannot open "${name}": this browser gives the page no origin private file system (OPFS). ${needs}`;
      throw new KeelsonError("unsupported", message, cause ? { cause } : {});
    };
    if (!storage?.getDirectory || !locks || !browser.FileSystemFileHandle?.prototype.createSyncAccessHandle)
      return refuse();
    return new Lease(name, await storage.getDirectory().catch(refuse), locks, settings, changed);
  }

  handle(part: Part): SyncHandle {
    return this.held![part];
  }

  wrote(): void {
    this.written = true;
  }

  async during<T>(work: () => T | Promise<T>): Promise<T> {
    this.users++;
    try {
      if (!this.held) await (this.taking ??= this.take().finally(() => (this.taking = undefined)));
      return await work();
    } finally {
      this.users--;
      if (this.written && !this.state?.database.inTransaction) {
        this.written = false;
        this.channel.postMessage("changed");
      }
      this.later();
      if (this.held && performance.now() - this.held.since > LONGEST_TURN) void this.giveUp();
    }
  }

  private later(): void {
    clearTimeout(this.timer);
    if (this.held) this.timer = startTimer(() => void this.giveUp().then(() => this.later()), IDLE);
  }

  private async giveUp(): Promise<void> {
    const isNeeded = (): boolean => this.users > 0 || !!this.state?.database.inTransaction;
    if (isNeeded()) return;
    // An open cursor's rows would have to move to memory, which is worth it only if someone waits.
    if (this.state?.cursor && !(await this.locks.query()).pending.some(({ name }) => name === this.key)) return;
    const { held } = this;
    if (!held || isNeeded()) return;
    this.state?.makeWay();
    this.held = undefined;
    held.journal.close();
    held.database.close();
    held.unlock();
  }

  private async take(): Promise<void> {
    const waiting = new AbortController();
    const timer = startTimer(() => waiting.abort(), Math.max(this.settings.busyTimeout, SHORTEST_WAIT));
    const { signal } = waiting;
    let unlock: (() => void) | undefined, database: SyncHandle | undefined;
    try {
      unlock = await takeLock(this.locks, this.key, { signal });
      database = await this.openFile(this.name, !this.settings.readOnly, signal);
      const journal = await this.openFile(`${this.name}-journal`, true, signal);
      this.held = { database, journal, unlock, since: performance.now() };
    } catch (cause) {
      database?.close();
      unlock?.();
      if (signal.aborted)
        throw new KeelsonError("busy", `The database "${this.name}" is locked by another connection.`);
      throw new KeelsonError("cannot-open", `Cannot open "${this.name}": ${messageOf(cause)}`, { cause });
    } finally {
      clearTimeout(timer);
    }
  }

  private async openFile(name: string, create: boolean, signal: AbortSignal): Promise<SyncHandle> {
    // A file that was deleted under an open connection must not come back empty.
    const file = await this.directory.getFileHandle(name, { create: create && (!this.state || name !== this.name) });
    for (;;) {
      try {
        return await file.createSyncAccessHandle();
      } catch (error) {
        // The files of a tab that has gone may be closed a little later than its lock is freed.
        if ((error as Error).name !== "NoModificationAllowedError" || signal.aborted) throw error;
        await pause(IDLE);
      }
    }
  }
}
