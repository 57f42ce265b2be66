import { dirname, join, relative } from "node:path";
import type { DialectName } from "../../runtime/tables/index.js";
import { COMMAND_DIALECTS, type StarterDriver } from "../dialects/index.js";
import { installedAt, installedVersion } from "../packages.js";
import { JsonFile } from "./json-file.js";
import { type Checker, CHECKERS, DENO, runs, TSC, VITEST, withCompiler, withStep } from "./scripts.js";

export interface Manifest {
  readonly type?: string;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly tasks?: Readonly<Record<string, string | { readonly command?: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

const BUNDLERS = ["vite", "webpack", "rollup", "esbuild"];
const ANNOTATE = "keelson annotate";
const PATCH = "keelson patch";

/** What a project builds with, how its checks get the types of templates, and what it still needs. */
export class Toolchain {
  /** As in 601 for 6.1. A project that has none gets the newest. */
  readonly typescript: number;
  readonly bundler: string | undefined;
  /** Deno's own config, in a project that has one. */
  readonly deno: JsonFile<Manifest> | undefined;
  /** Whether a check of the project's can get types only from the source. */
  readonly writesTypes: boolean;
  /** Whether a check of the project's needs the installed compiler to be patched. */
  readonly patches: boolean;
  private readonly folder: string;
  private readonly listed: Readonly<Record<string, string>>;
  private readonly checkers: readonly Checker[];

  constructor(private readonly manifest: JsonFile<Manifest>) {
    const folder = (this.folder = dirname(manifest.path));
    this.listed = { ...manifest.value.dependencies, ...manifest.value.devDependencies };
    const version = installedVersion("typescript", folder) ?? this.listed.typescript ?? "";
    const [, major = "7", minor] = /(\d+)(?:\.(\d+))?/.exec(version) ?? [];
    // A range such as ^5 installs the last of its line.
    const isOpen = minor === undefined || version.startsWith("^");
    this.typescript = Number(major) * 100 + (isOpen ? 99 : Number(minor));
    this.bundler = BUNDLERS.find((name) => name in this.listed && !("@nestjs/cli" in this.listed));
    this.deno = ["deno.json", "deno.jsonc"].map((name) => new JsonFile(join(folder, name))).find((own) => own.existed);
    this.checkers = CHECKERS.filter(({ packages }) => packages.some((name) => name in this.listed));
    const checks = this.checkers.some(({ isLinter }) => !isLinter) || this.hasScript([TSC, VITEST]);
    this.writesTypes = !!this.deno || this.typescript === 700 || (this.typescript > 700 && checks);
    this.patches = !this.writesTypes && this.typescript < 700 && (this.checkers.length > 0 || this.hasScript([VITEST]));
  }

  get isListed(): boolean {
    return "keelson" in this.listed;
  }

  driverFor(dialect: DialectName): StarterDriver {
    return COMMAND_DIALECTS[dialect].starter((name) => this.has(name));
  }

  /** Makes the project's own checks see the types of templates, and says what it did. No check is taken out. */
  mendScripts(file = this.manifest): string[] {
    const key = file === this.manifest ? "scripts" : "tasks";
    return Object.entries(file.value[key] ?? {}).flatMap(([name, given]) => {
      const script = typeof given === "string" ? given : given.command;
      const mended = script && this.mended(script);
      if (mended === script) return [];
      file.set(typeof given === "string" ? [key, name] : [key, name, "command"], mended);
      return `the ${key.slice(0, -1)} "${name}" is now: ${mended}`;
    });
  }

  /** Adds the scripts that are missing, and says which. `program` is the built file that "start" should run. */
  addScripts(emits: boolean, program: string | undefined): string[] {
    const { manifest, deno } = this;
    const build = this.typescript === 700 ? `${ANNOTATE} && ${this.nativeCompiler}` : "keelson build";
    // Without Deno's own declarations, no other compiler can check its code.
    const wanted = {
      ...(emits && !deno && { build }),
      ...(program && { start: `${build} && node ${program}` }),
      ...(!deno && { check: "keelson check" }),
      ...(this.writesTypes && { annotate: ANNOTATE }),
      ...(this.patches && !this.hasScript([/^keelson patch\b/]) && { patch: PATCH }),
    };
    return Object.entries(wanted).flatMap(([wish, script]) => {
      const scripts = manifest.value.scripts ?? {};
      const name = wish in scripts && wish !== "build" && wish !== "start" ? `keelson:${wish}` : wish;
      if (name in scripts || Object.values(scripts).includes(script)) return [];
      manifest.set(["scripts", name], script);
      return `added the script "${name}"`;
    });
  }

  /** The packages that are neither listed nor installed. Ask once the scripts are mended. */
  missing(driver: StarterDriver, needsNodeTypes: boolean): { production: string[]; development: string[] } {
    const { typescript } = this;
    const node = parseInt(process.versions.node);
    // Deno runs a task's commands itself, and so does Bun where there is no Node. Neither can use the API of 7.1.
    const isNode = !this.deno && !process.versions.bun;
    const needsOlder = typescript === 700 || (typescript > 700 && !isNode && this.has("typescript"));
    const development = [
      isNode ? "typescript" : "typescript@6",
      ...(needsOlder ? ["@typescript/typescript6"] : []),
      ...(this.patches || this.hasScript([/^tspc\b/]) ? [typescript < 600 ? "ts-patch@3" : "ts-patch@4"] : []),
      ...(needsNodeTypes ? [`@types/node@${node}`] : []),
    ];
    const lacks = (wanted: string): boolean => !this.has(wanted.replace(/(?<=.)@.*/, ""));
    return { production: driver.packages.filter(lacks), development: development.filter(lacks) };
  }

  private mended(script: string): string {
    const { typescript, checkers } = this;
    const commands = checkers.filter(({ isLinter }) => this.patches || !isLinter).map(({ command }) => command);
    if (this.patches) return withStep(withCompiler(script, "tspc"), PATCH, [...commands, VITEST]);
    if (!this.writesTypes) return typescript < 700 ? withCompiler(script, "tspc") : script;
    const annotated = withStep(script, ANNOTATE, [...commands, TSC, VITEST, DENO]);
    return typescript === 700 ? withCompiler(annotated, this.nativeCompiler) : annotated;
  }

  /** npm links the command `tsc` to the older compiler that @typescript/typescript6 brings, so this goes by its path. */
  private get nativeCompiler(): string {
    const { folder } = this;
    const path = relative(folder, installedAt("typescript", folder) ?? join(folder, "node_modules/typescript"));
    return `node ${path.replaceAll("\\", "/")}/bin/tsc`;
  }

  private has(name: string): boolean {
    return name in this.listed || !!installedVersion(name, this.folder);
  }

  private hasScript(commands: readonly RegExp[]): boolean {
    return Object.values(this.manifest.value.scripts ?? {}).some((script) => runs(script, commands));
  }
}
