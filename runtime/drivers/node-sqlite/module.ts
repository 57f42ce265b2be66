import { unsupported } from "../node/versions.js";

/** The parts of a `DatabaseSync` that the driver calls, so that users need no package of types for it. */
export interface NodeDatabase {
  readonly isOpen: boolean;
  readonly isTransaction: boolean;
  location(): string | null;
  prepare(sql: string): unknown;
  exec(sql: string): void;
  function(
    name: string,
    options: { deterministic?: boolean; directOnly?: boolean; useBigIntArguments?: boolean; varargs?: boolean },
    run: (...args: NodeValue[]) => NodeValue,
  ): void;
  close(): void;
  // This one is for a set-up callback.
  loadExtension(path: string): void;
}

export type NodeValue = null | number | bigint | string | Uint8Array;

export interface NodeStatement {
  readonly sourceSQL: string;
  setReturnArrays(on: boolean): void;
  setReadBigInts(on: boolean): void;
  columns(): { name: string }[];
  all(...values: readonly unknown[]): unknown[][];
  iterate(...values: readonly unknown[]): IterableIterator<unknown[]>;
  run(...values: readonly unknown[]): { changes: number | bigint };
}

interface NodeSqlite {
  readonly DatabaseSync: new (path: string, options: { readOnly: boolean; allowExtension: boolean }) => NodeDatabase;
  readonly StatementSync: { readonly prototype: Partial<NodeStatement> };
  backup(
    source: NodeDatabase,
    path: string,
    options: { rate: number; progress: (state: { remainingPages: number }) => unknown },
  ): Promise<number>;
}

/** Not by `import`, which a bundler that does not know the module refuses, and an old Node fails with no advice. */
export function findNodeSqlite(): NodeSqlite | undefined {
  const module = process.getBuiltinModule?.("node:sqlite") as unknown as NodeSqlite | undefined;
  // This came last of what the driver needs.
  return module?.StatementSync.prototype.setReturnArrays ? module : undefined;
}

export const lackOfNodeSqlite = (): string =>
  process.getBuiltinModule?.("node:sqlite")
    ? `The node:sqlite of Node ${process.versions.node} is too old`
    : `Node ${process.versions.node} has no node:sqlite, or it is switched off`;

export const INSTALL_BETTER = `npm install better-sqlite3${parseInt(process.versions.node) < 22 ? "@12" : ""}`;

export function loadNodeSqlite(): NodeSqlite {
  const module = findNodeSqlite();
  if (module) return module;
  throw unsupported(
    `${lackOfNodeSqlite()}. Use Node 24 or later (or 22.16), or run "${INSTALL_BETTER}" and use sqlite() from "keelson/better-sqlite3".`,
  );
}
