import type { Reporter, Span } from "../diagnostics.js";
import type { Script } from "../syntax/index.js";
import type { TargetOptions } from "./model.js";

/** The optional parts of SQLite that a module belongs to. */
const PARTS = new Map([
  ["fts5vocab", "fts5"],
  ["fts3", "fts4"],
  ["fts4aux", "fts4"],
  ["fts3tokenize", "fts4"],
  ["rtree_i32", "rtree"],
]);

const ordinal = (version: string): number =>
  [0, 1, 2].reduce((sum, place) => sum * 1000 + Number(version.split(".")[place] ?? 0), 0);

/** Reports what the schema's version of its database lacks. */
export class Target {
  /** False when everything is available, so that callers can skip their checks. */
  readonly limited: boolean;
  /** The version, as the schema gives it. */
  readonly stated: string | undefined;
  private readonly version: number;
  private readonly modules: ReadonlySet<string> | undefined;

  constructor(
    private readonly title: string,
    options: TargetOptions = {},
  ) {
    this.stated = options.version?.toString();
    this.version = this.stated === undefined ? Infinity : ordinal(this.stated);
    this.modules = options.modules && new Set(options.modules.map((name) => partOf(name.toLowerCase())));
    this.limited = options.version !== undefined || !!this.modules;
  }

  has(version: string): boolean {
    return !this.limited || this.version >= ordinal(version);
  }

  lists(module: string): boolean {
    return this.modules?.has(partOf(module)) ?? false;
  }

  requireVersion(reporter: Reporter, span: Span, what: string, version: string | undefined): void {
    if (version === undefined || this.has(version)) return;
    reporter.report("unavailable", span, `${what} needs ${this.title} ${version}, but the schema says ${this.stated}.`);
  }

  requireAll(reporter: Reporter, { requirements }: Script): void {
    for (const own of requirements) this.requireVersion(reporter, own, own.what, own.version);
  }

  requireModule(reporter: Reporter, span: Span, what: string, module: string | undefined): void {
    if (module === undefined || !this.modules || this.lists(module)) return;
    // JSON was optional until 3.38.
    if (module === "json" && this.has("3.38")) return;
    reporter.report(
      "unavailable",
      span,
      `${what} needs "${partOf(module)}", which the schema's sqlite.modules does not list.`,
    );
  }
}

function partOf(module: string): string {
  return PARTS.get(module) ?? module;
}
