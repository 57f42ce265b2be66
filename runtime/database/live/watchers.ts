import type { Observation, Tables, Version } from "../../driver.js";
import type { RawRow } from "../../statements/rows.js";
import { planSteps, prepareQuery } from "../perform.js";
import { Queue } from "../queue.js";
import type { TransactionScope } from "../scope.js";
import type { DatabaseState } from "../session.js";
import { startIdleTimer, type Timer } from "../timers.js";
import { mayPass } from "../turns.js";
import { Feed } from "./feed.js";
import { sameRows } from "./raw-rows.js";
import { SharedQueries, type SharedQuery, type Watcher } from "./shared-queries.js";
import type { Subscription } from "./subscription.js";
import { Views } from "./views.js";

/** After how many milliseconds a refresh that could not be done, or did not seem needed, is made up for. */
const SOON = 20;
const MAX_UNWATCHED = 100;

/** What a refresh has to tell consumers once it has let go of the connection. */
type News = (() => void)[];

/**
 * Keeps a database's live queries current. A refresh takes the turn right after the commit that calls for it, so it
 * sees that commit and nothing uncommitted. While nobody watches, the driver is not even observed.
 */
export class Watchers {
  private readonly queries = new SharedQueries();
  private readonly arriving = new Set<Watcher>();
  private readonly feeds = new Set<Feed>();
  /** The driver gives one array for each statement. These have concerned nobody since the last refresh was called for. */
  private readonly unwatched = new Set<Tables>();
  private observation: Observation | undefined;
  private version: Version | undefined;
  /** As of `version`. */
  private views: Views | undefined;
  private scheduled = false;
  private soon: Timer | undefined;
  private poll: Timer | undefined;

  /** On a pool a refresh waits for nothing but the one before it. */
  private readonly queue: Queue;

  constructor(private readonly session: DatabaseState) {
    this.queue = session.root.branches ? new Queue(Infinity) : session.root.queue;
  }

  watch(watcher: Watcher): void {
    this.arriving.add(watcher);
    this.admit(watcher.subscription, () => this.arriving.delete(watcher));
  }

  feed(subscription: Subscription, only: Tables): void {
    const feed = new Feed(subscription, only);
    this.feeds.add(feed);
    this.admit(subscription, () => this.feeds.delete(feed));
  }

  /** Takes note of writes in a scope. They count once they have reached the database's own. */
  changed(scope: TransactionScope, tables: Tables): void {
    if (!this.observation) return;
    if (scope.parent) return scope.written.add(tables);
    if (this.unwatched.has(tables)) return;
    this.invalidate(tables);
    if (this.isBehind()) return this.schedule();
    // Someone else may have added a trigger. Asking after each write would cost more than a small write does.
    this.lookAgainSoon();
    if (this.unwatched.size < MAX_UNWATCHED && tables?.length) this.unwatched.add(tables);
  }

  close(): void {
    this.session.detach(() => this.subscriptions().forEach((subscription) => subscription.complete()));
  }

  private admit(subscription: Subscription, remove: () => void): void {
    this.removeOnEnd(subscription, remove);
    if (!this.observation) {
      const { root, connection } = this.session;
      this.observation = connection.observe((tables, outside) => {
        let scope = root;
        while (scope.child && !outside) scope = scope.child;
        this.changed(scope, tables);
      });
      // Nobody has noted what the open transactions have written so far.
      for (let scope = root.child; scope; scope = scope.child) scope.written.add(undefined);
    }
    this.schedule();
  }

  private removeOnEnd(subscription: Subscription, remove: () => void): void {
    subscription.onEnd = () => {
      remove();
      if (this.queries.size + this.arriving.size + this.feeds.size > 0) return;
      this.observation?.stop();
      clearTimeout(this.soon);
      clearTimeout(this.poll);
      this.observation = this.version = this.views = this.soon = this.poll = undefined;
    };
  }

  private subscriptions(): Subscription[] {
    return [...this.arriving, ...this.queries.watchers(), ...this.feeds].map(({ subscription }) => subscription);
  }

  private invalidate(names: Tables): void {
    const { views } = this;
    const tables = views ? views.withSources(names) : names;
    this.queries.invalidate(tables);
    for (const feed of this.feeds)
      if (!tables || !views || feed.select(tables, views).length > 0) feed.changed.add(tables);
  }

  private isBehind(): boolean {
    if (this.queries.stale.size > 0 || this.arriving.size > 0) return true;
    return this.feeds.size > 0 && [...this.feeds].some(({ changed }) => !changed.isEmpty);
  }

  private lookAgainSoon(): void {
    if (this.observation) this.soon ??= this.timer(SOON, () => (this.soon = undefined));
  }

  private timer(delay: number, forget: () => void): Timer {
    return this.session.detach(() => startIdleTimer(() => (forget(), this.schedule()), delay));
  }

  private schedule(): void {
    if (this.unwatched.size > 0) this.unwatched.clear();
    if (this.scheduled) return;
    this.scheduled = true;
    // Consumers must not find themselves in the transaction of whoever caused this.
    this.session.detach(() => void this.queue.takeNext().then(() => this.refresh()));
  }

  private async refresh(): Promise<void> {
    const { connection, settings } = this.session;
    const { observation } = this;
    const news: News = [];
    this.scheduled = false;
    try {
      // A transaction that is open now was begun by hand, and its rows must not be shown.
      const done = observation && !connection.inTransaction && (await this.catchUp(observation, news));
      if (!done) this.lookAgainSoon();
    } catch (error) {
      // A lock may pass, and those who have a result can wait for that.
      const failed =
        mayPass(error) && !connection.lost
          ? [...this.arriving].map(({ subscription }) => subscription)
          : this.subscriptions();
      for (const subscription of failed) news.push(() => subscription.fail(error));
      this.lookAgainSoon();
    }
    if (this.observation && settings.pollInterval !== undefined)
      this.poll ??= this.timer(settings.pollInterval, () => (this.poll = undefined));
    // What the queries read may have grown.
    if (this.unwatched.size > 0) this.unwatched.clear();
    this.queue.release(false);
    for (const tell of news) tell();
  }

  /** Gives false if a lock was in the way. */
  private async catchUp(observation: Observation, news: News): Promise<boolean> {
    const version = await observation.version(this.arriving.size > 0);
    if (!version) return false;
    const before = this.version ?? version;
    const views = (version.schema === before.schema && this.views) || new Views(await observation.views());
    if (observation !== this.observation) return false;
    [this.version, this.views] = [version, views];
    const seesOutside = this.session.settings.pollInterval !== undefined;
    if (version.schema !== before.schema || (seesOutside && version.outside !== before.outside))
      this.invalidate(undefined);

    for (const feed of [...this.feeds]) {
      if (feed.changed.isEmpty) continue;
      const tables = views.withSources(feed.changed.take()) ?? (await this.allTables(observation, feed));
      news.push(() => feed.offer(feed.select(tables, views)));
    }
    for (const watcher of [...this.arriving]) await this.welcome(watcher, version, news);
    for (const query of [...this.queries.stale]) if (!(await this.run(query, version, news))) return false;
    return true;
  }

  private async allTables(observation: Observation, feed: Feed): Promise<readonly string[]> {
    try {
      return await observation.tables();
    } catch (error) {
      feed.changed.add(undefined);
      throw error;
    }
  }

  private async welcome(watcher: Watcher, version: Version, news: News): Promise<void> {
    const { subscription, statement } = watcher;
    try {
      const steps = watcher.steps ?? (await planSteps(statement, this.session.dialect));
      const [step] = await prepareQuery(this.session.root, steps, "watch()");
      if (!this.arriving.delete(watcher)) return;
      const query = this.queries.join(watcher, step);
      this.removeOnEnd(subscription, () => this.queries.leave(watcher, query));
      // Writes that nobody was told of may have outdated the result that others have.
      const { latest } = query;
      if (latest?.version.outside !== version.outside || latest?.version.own !== version.own)
        this.queries.stale.add(query);
      if (!this.queries.stale.has(query)) news.push(this.offering(watcher, query));
    } catch (error) {
      news.push(() => subscription.fail(error));
    }
  }

  /** Gives false if a lock was in the way. */
  private async run(query: SharedQuery, version: Version, news: News): Promise<boolean> {
    const { session, queries } = this;
    if (!queries.stale.delete(query)) return true;
    query.running = true;
    try {
      const prepared = session.root.statements.prepare(query.step);
      const found = (await session.send(session.root, query.step, prepared, "all")) as RawRow[];
      const reads = await prepared.reads(query.step.values);
      if (reads !== query.reads) queries.index(query, (query.reads = reads));
      // Keeping the old array lets each subscription see at a glance that it has these rows.
      const rows = query.latest && sameRows(query.latest.rows, found) ? query.latest.rows : found;
      query.latest = { rows, prepared, version };
      for (const watcher of query.watchers.keys()) news.push(this.offering(watcher, query));
      return true;
    } catch (error) {
      const waits = mayPass(error);
      for (const { subscription } of query.watchers.keys())
        if (!waits || !subscription.last) news.push(() => subscription.fail(error));
      if (waits && query.watchers.size > 0) queries.stale.add(query);
      return !waits;
    } finally {
      query.running = false;
    }
  }

  private offering(watcher: Watcher, query: SharedQuery): () => void {
    const offer = this.queries.offerFor(watcher, query);
    return () => watcher.subscription.offer(offer);
  }
}
