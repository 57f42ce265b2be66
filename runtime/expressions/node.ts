import { counted, MAX_DEPTH, MAX_PARTS, tooDeep, tooLarge } from "../limits.js";

/** The clauses that may come any number of times. Each holds the one before it, but is no deeper than that in SQL. */
const REPEATED = new Set(["where", "having", "groupBy", "orderBy"]);

/**
 * The shape of a piece of SQL, without its values. Equal shapes are one object, so a statement that is built anew on
 * each call finds its SQL, its codecs and its prepared statement without comparing or printing anything.
 */
export class Node {
  /** How many values it takes. Those of its arguments lie one after another. */
  readonly width: number;
  /** How many nodes it prints, which may be far more than it holds, since one can stand in several places. */
  readonly size: number;
  readonly depth: number;
  /** Whether it holds a `sql.expr` that no build has planned. */
  readonly unplanned: boolean;
  /** Whether one of its values may be, or hold, a template. */
  readonly nests: boolean;
  /** What the builder has last made of it. */
  compiled: unknown = undefined;
  /** What it has made of it for each dialect, once there are two. */
  others: Map<unknown, unknown> | undefined = undefined;
  /** The last answer of `pair` with this node first. */
  lastPair: Node | undefined = undefined;

  constructor(
    readonly op: string,
    readonly args: readonly unknown[],
    width = 0,
  ) {
    let size = 1;
    let depth = 0;
    let unplanned = op === "unplanned";
    let nests = op === "planned" || op === "statement";
    for (const arg of args) {
      if (!(arg instanceof Node)) continue;
      width += arg.width;
      size += arg.size;
      depth = Math.max(depth, arg.depth);
      unplanned ||= arg.unplanned;
      nests ||= arg.nests;
    }
    if (size > MAX_PARTS)
      throw tooLarge(
        `This query has more than ${counted(MAX_PARTS)} parts. For many values, use in(), which binds one list.`,
      );
    if (depth > MAX_DEPTH) throw tooDeep();
    this.depth = REPEATED.has(op) ? depth : depth + 1;
    this.width = width;
    this.size = size;
    this.unplanned = unplanned;
    this.nests = nests;
  }
}

interface Branch {
  next?: Map<unknown, Branch>;
  node?: Node;
}

/** Past this weight all shapes are forgotten. Nodes that are in use stay valid, and are only no longer shared. */
const MAX_WEIGHT = 200_000;
let root: Branch = {};
let weight = 0;

/** Counts memory that the known shapes keep alive. A branch weighs 1. */
export function weigh(added: number): void {
  if ((weight += added) > MAX_WEIGHT) [root, weight] = [{}, 0];
}

function follow(from: Branch, key: unknown): Branch {
  let branch = from.next?.get(key);
  if (!branch) {
    (from.next ??= new Map()).set(key, (branch = {}));
    weigh(typeof key === "string" ? 1 + (key.length >> 6) : 1);
  }
  return branch;
}

export function node(op: string, ...args: readonly unknown[]): Node {
  return nodeOf(op, args);
}

/** For a list too long to spread. */
export function nodeOf(op: string, args: readonly unknown[]): Node {
  let branch = follow(root, op);
  for (const arg of args) branch = follow(branch, arg);
  if (branch.node) return branch.node;
  // Lists that start alike share their branches, but each has its own arguments.
  weigh(args.length >> 4);
  return (branch.node = new Node(op, args));
}

/** The same as `node`, and quicker when it is asked the same as last time. `op` must always have two arguments. */
export function pair(op: string, first: Node, second: unknown): Node {
  const last = first.lastPair;
  return last?.op === op && last.args[1] === second ? last : (first.lastPair = node(op, first, second));
}

/** A place for one value. `kind` says what the value is, where nothing beside it may. */
export const slot = (op: string, kind?: string): Node => new Node(op, [kind], 1);

/** A value that takes the type of what it stands beside. */
export const VALUE = slot("value");

export const NO_VALUES: readonly unknown[] = [];

export function joinValues(a: readonly unknown[], b: readonly unknown[]): readonly unknown[] {
  return a.length === 0 ? b : b.length === 0 ? a : a.concat(b);
}

/** A shape with its values. */
export class Piece {
  // Declared and not initialised, so that making one stores each field once.
  declare readonly node: Node;
  declare readonly values: readonly unknown[];

  constructor(shape: Node, values: readonly unknown[]) {
    this.node = shape;
    this.values = values;
  }
}

/** A node with the place of its first value. */
export class Tree {
  constructor(
    readonly node: Node,
    readonly at: number,
  ) {}

  get op(): string {
    return this.node.op;
  }

  /** Its arguments, with each node among them as a tree. */
  args<Args extends readonly unknown[] = Tree[]>(): Args {
    let { at } = this;
    return this.node.args.map((arg) =>
      arg instanceof Node ? new Tree(arg, (at += arg.width) - arg.width) : arg,
    ) as unknown as Args;
  }
}
