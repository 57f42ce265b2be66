// The parts of the `pg` package that are used, so that its types need not be installed.

export interface Field {
  readonly name: string;
  readonly dataTypeID: number;
  readonly dataTypeModifier: number;
}

export interface Result {
  readonly command: string | null;
  readonly rowCount: number | null;
  readonly rows: (string | null)[][];
  readonly fields: readonly Field[];
}

interface NativeQuery {
  submit(wire: Record<"parse" | "describe" | "sync", (message?: object) => void>): void;
}

/** What carries a client's messages. One of pg-native has none. */
interface Wire {
  readonly stream: { bytesRead: number; bytesWritten: number; writableLength: number; destroy(error: Error): void };
  on(event: "parameterStatus", listener: (message: { parameterName: string; parameterValue: string }) => void): unknown;
}

export interface NativeClient {
  readonly constructor: {
    Query: new (text: string, done: (error: Error | null, result: Result) => void) => NativeQuery;
  };
  readonly connection?: Wire;
  /** In this mode `pg` takes no queries of one's own. */
  readonly pipeline?: boolean;
  readonly binary?: boolean;
  query(query: object | string): unknown;
  /** With an argument, the client is closed and not used again. */
  release(broken?: boolean): void;
  on(event: string, listener: (value: never) => void): unknown;
  removeListener(event: string, listener: (value: never) => void): unknown;
}

/** A client that is in no pool. */
export interface LoneClient extends NativeClient {
  connect(): Promise<unknown>;
  end(): Promise<void>;
}

/** What a `Pool` has beside its declared members. */
export interface PoolInternals {
  readonly Client: new (options: object) => LoneClient;
  readonly options: object;
  on(event: "acquire", listener: (client: NativeClient) => void): unknown;
}

/** A `Pool` of the `pg` package. */
export interface NativePool {
  connect(): Promise<unknown>;
  end(): Promise<void>;
  on(event: "error", listener: (error: Error) => void): unknown;
  readonly totalCount: number;
  readonly idleCount: number;
  readonly waitingCount: number;
}
