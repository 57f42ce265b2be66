import type { PlanFacts, Prepared } from "../../driver.js";
import type { Channel } from "./channel.js";
import { RemotePrepared } from "./prepared.js";

/** Workers that only read. A query takes the first that is free, so a slow one holds up no other. */
export class Readers {
  private readonly free: Channel[];
  private readonly waiting: ((channel: Channel) => void)[] = [];
  private readonly running = new Set<Promise<unknown>>();
  private alive: number;

  constructor(readonly channels: readonly Channel[]) {
    this.free = [...channels];
    this.alive = channels.length;
  }

  prepare(sql: string, exactIntegers: boolean, plan?: PlanFacts): Prepared {
    return new RemotePrepared((work) => this.track(this.using(work)), sql, exactIntegers, plan);
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.running);
    await Promise.all(this.channels.map((channel) => channel.close()));
  }

  private track<T>(work: Promise<T>): Promise<T> {
    this.running.add(work);
    return work.finally(() => this.running.delete(work));
  }

  private async using<T>(work: (channel: Channel) => Promise<T>): Promise<T> {
    const channel = this.free.pop() ?? (await new Promise<Channel>((resolve) => this.waiting.push(resolve)));
    try {
      return await work(channel);
    } finally {
      // The last one stays even if it is dead, so that queries fail and do not wait.
      if (channel.over && this.alive > 1) this.alive--;
      else if (this.waiting.length > 0) this.waiting.shift()!(channel);
      else this.free.push(channel);
    }
  }
}
