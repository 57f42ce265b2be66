import type { Cursor, MaybePromise, PlanFacts, PlanLine, Prepared, Tables } from "../../driver.js";
import type { RawRow } from "../../statements/index.js";
import type { Bindable } from "../../values/index.js";
import type { Channel } from "./channel.js";
import type { Method, Shape, Source } from "./protocol.js";

type Values = readonly Bindable[];

let count = 0;
const collected = new FinalizationRegistry<readonly [Channel, number]>(
  ([channel, statement]) => void channel.tell({ does: "forget", statement }),
);

const same = (a: Tables, b: Tables): boolean => a?.length === b?.length && !a?.some((name, at) => name !== b![at]);

/** A plan may hold converters, which cannot be cloned. */
function factsOf({ kind, single, reads, writes, foreignKeys, fields }: PlanFacts): PlanFacts {
  return { kind, single, reads, writes, foreignKeys, fields: fields && [] } as PlanFacts;
}

/** A statement that a worker prepares at its first use, and drops when this is collected. */
export class RemotePrepared implements Prepared {
  private readonly id = ++count;
  /** The workers that have its source. */
  private readonly told = new Set<Channel>();
  private readonly source: Source;
  private shape: Shape | undefined;
  private tables: Tables;

  constructor(
    /** Lends a worker for the time of one request. */
    private readonly using: <T>(work: (channel: Channel) => Promise<T>) => Promise<T>,
    sql: string,
    exactIntegers: boolean,
    plan: PlanFacts | undefined,
  ) {
    this.source = [sql, exactIntegers, plan && factsOf(plan)];
  }

  get writes(): boolean {
    return !!this.shape?.writes;
  }

  compile(): MaybePromise<void> {
    if (!this.shape) return this.ask("compile", []);
  }

  columns(): readonly string[] {
    return this.shape?.columns ?? [];
  }

  all(values: Values): Promise<RawRow[]> {
    return this.ask("all", values);
  }

  few(values: Values): Promise<RawRow[]> {
    return this.ask("few", values);
  }

  run(values: Values): Promise<number> {
    return this.ask("run", values);
  }

  cursor(values: Values): Promise<Cursor> {
    return this.ask("cursor", values, (channel, id) => ({
      read: () => channel.ask({ does: "read", cursor: id as number }),
      close: () => channel.tell({ does: "finish", cursor: id as number }),
    }));
  }

  explain(values: Values): Promise<PlanLine[]> {
    return this.ask("explain", values);
  }

  async reads(values: Values): Promise<Tables> {
    const tables = await this.ask<Tables>("reads", values);
    return same(tables, this.tables) ? this.tables : (this.tables = tables);
  }

  private ask<T>(does: Method, values: Values, make?: (channel: Channel, value: unknown) => T): Promise<T> {
    return this.using(async (channel) => {
      const source = this.told.has(channel) ? undefined : this.source;
      const replied = channel.send({ does, statement: this.id, source, values }, this.source[0]);
      if (source) {
        this.told.add(channel);
        collected.register(this, [channel, this.id]);
      }
      const { value, shape } = await replied;
      if (shape && !same(shape.columns, this.shape?.columns)) this.shape = shape;
      return make ? make(channel, value) : (value as T);
    });
  }
}
