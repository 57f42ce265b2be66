import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Command, Option } from "commander";
import { DEFAULT_DIALECT, DIALECT_NAMES } from "../../runtime/dialect-names.js";
import type { DialectName } from "../../runtime/tables/index.js";
import { COMMAND_DIALECTS, dialectAt, nameOf, pullFrom } from "../dialects/index.js";
import { Failure } from "../failure.js";
import { addPlugin, type Config, configIn, writeNewConfig } from "../init/config.js";
import { install } from "../init/install.js";
import { JsonFile } from "../init/json-file.js";
import { packageManagerOf } from "../init/package-manager.js";
import { declaresSchema, sourcesIn } from "../init/sources.js";
import { firstProgram, firstSchema } from "../init/starter.js";
import { type Manifest, Toolchain } from "../init/toolchain.js";
import { complain, examples, print, shown, warn } from "../output.js";
import { patchCompiler } from "../patch.js";
import { replaceFiles } from "../text-files.js";

interface Flags {
  readonly from?: string;
  readonly dialect?: DialectName;
  readonly install: boolean;
}

interface Write {
  readonly path: string;
  /** Absent if the file stays as it is. */
  readonly content: string | Buffer | undefined;
  readonly notes: readonly string[];
}

export function addInit(parent: Command): void {
  parent
    .command("init")
    .description("set up Keelson in this folder: tsconfig.json, scripts, packages and a first schema")
    .addOption(new Option("--dialect <name>", "the first schema's database").choices(DIALECT_NAMES))
    .option("--from <database>", "pull the first schema from a SQLite file or a PostgreSQL URL, which is only read")
    .option("--no-install", "name the packages that are missing, and do not install them")
    .addHelpText("after", examples("keelson init", "keelson init --dialect postgres", "keelson init --from app.db"))
    .action((flags: Flags) => init(process.cwd(), flags));
}

/** Everything is worked out before anything is written, so a failure changes nothing. */
async function init(folder: string, flags: Flags): Promise<void> {
  const dialect = dialectOf(flags);
  const manifest = new JsonFile<Manifest>(join(folder, "package.json"));
  const config = configIn(folder);
  const toolchain = new Toolchain(manifest);
  const { deno } = toolchain;
  const sources = sourcesIn(folder);
  const isNew = !config.existed && !deno && sources.length === 0;
  const schema = sources.find(declaresSchema);
  if (schema && flags.from)
    complain(`${shown(schema)} has a schema already. To see that of ${nameOf(flags.from)}, run "keelson pull".`);
  else if (
    schema &&
    flags.dialect &&
    !readFileSync(schema, "utf8").includes(flags.dialect) &&
    dialect !== DEFAULT_DIALECT
  )
    complain(`${shown(schema)} has a schema already. Give its schema() the option { dialects: ["${dialect}"] }.`);
  const pulled = flags.from !== undefined && !schema ? await pullFrom(flags.from) : undefined;
  const hasProgram = isNew && !pulled && !existsSync(join(folder, "src", "main.ts"));
  const driver = toolchain.driverFor(dialect);

  const hasSourcesAtRoot = sources.some((path) => dirname(path) === folder);
  if (!config.existed) writeNewConfig(config, hasSourcesAtRoot, !!deno);
  const plugin = addPlugin(config, toolchain.writesTypes);
  const { noEmit, types } = config.value.compilerOptions ?? {};
  // JavaScript that is there already may be CommonJS. With none, "commonjs" is only what `npm init` writes.
  const isModule = isNew && manifest.value.type !== "module" && sourcesIn(folder, /\.jsx?$/).length === 0;
  if (isModule) manifest.set(["type"], "module");
  const scripts = [
    ...(isModule ? ['set "type" to "module"'] : []),
    ...toolchain.mendScripts(),
    ...toolchain.addScripts(!noEmit, hasProgram ? "dist/main.js" : undefined),
  ];
  const tasks = deno ? toolchain.mendScripts(deno) : [];
  const writes: Write[] = [
    { path: config.path, content: config.changed, notes: config.existed ? plugin : ["created"] },
    { path: manifest.path, content: manifest.changed, notes: scripts },
    ...(deno ? [{ path: deno.path, content: deno.changed, notes: tasks }] : []),
  ];
  if (!schema) {
    const path = schemaPathIn(homeOf(config.value, folder));
    const note = pulled ? `the schema of ${nameOf(flags.from!)}` : "a first schema";
    writes.push({ path, content: pulled?.source ?? firstSchema(dialect), notes: [note] });
    const program = firstProgram(driver, `./${basename(path)}`);
    if (hasProgram) writes.push({ path: join(dirname(path), "main.ts"), content: program, notes: ["a first query"] });
  }

  const changes = writes.filter(({ content }) => content !== undefined);
  replaceFiles(changes.map(({ path, content }) => [path, content!]));
  for (const { path, notes } of changes) for (const note of notes) print(`${shown(path)}: ${note}`);
  if (changes.length === 0) print("Keelson is set up here. Nothing was changed.");
  for (const warning of pulled?.warnings ?? []) warn(warning);

  const manager = packageManagerOf(folder);
  const { production, development } = toolchain.missing(driver, !!types?.includes("node"));
  const installs = [
    ...(production.length > 0 ? [manager.add(production, false)] : []),
    ...(development.length > 0 ? [manager.add(development, true)] : []),
  ];
  // In a folder that was put together by hand, a package manager would remove what it does not know.
  const mayInstall = flags.install && manager.isInUse && toolchain.isListed;
  if (mayInstall) install(folder, installs);
  if (mayInstall && toolchain.patches && toolchain.typescript >= 509) patchCompiler(folder);
  for (const advice of adviceFor(toolchain)) print(`\n${advice}`);
  const steps = [
    ...(toolchain.typescript < 509 ? [manager.add(["typescript@6", "ts-patch@4"], true)] : []),
    ...(mayInstall ? [] : installs),
    ...(hasProgram && COMMAND_DIALECTS[dialect].isServer ? ["set DATABASE_URL to an empty database"] : []),
    ...(hasProgram ? [manager.run("start")] : []),
  ];
  if (steps.length > 0) print(`\nNext:\n${steps.map((step) => `  ${step}`).join("\n")}`);
}

function dialectOf({ from, dialect }: Flags): DialectName {
  const pulled = from === undefined ? undefined : dialectAt(from).name;
  if (pulled && dialect && pulled !== dialect)
    throw new Failure(`--from names a database of the dialect "${pulled}", but --dialect is "${dialect}".`);
  return pulled ?? dialect ?? DEFAULT_DIALECT;
}

function schemaPathIn(home: string): string {
  const path = ["schema.ts", "db-schema.ts"].map((name) => join(home, name)).find((name) => !existsSync(name));
  if (path) return path;
  throw new Failure(`${shown(home)} has both a schema.ts and a db-schema.ts. Rename one, to make room for the schema.`);
}

function adviceFor({ typescript, writesTypes, patches, bundler, deno }: Toolchain): string[] {
  const checker = deno ? "Deno" : "TypeScript 7";
  const advice = [
    typescript < 509 && "Keelson needs TypeScript 5.9 or later.",
    patches &&
      '"keelson patch" applies ts-patch to the TypeScript in node_modules, so that your own checks know each row.',
    writesTypes && `${checker} loads no plugins, so "keelson annotate" writes each template's types into the source.`,
    writesTypes &&
      !deno &&
      (typescript === 700
        ? 'With TypeScript 7.1, "keelson build" can take the place of tsc and leave the source alone.'
        : '"keelson build" can take the place of tsc and leave the source alone. Then take out "writtenTypes".'),
    bundler &&
      `For ${bundler}, you may add keelson.${bundler}() to its plugins: import { keelson } from "keelson/bundler".`,
  ];
  return advice.filter((line) => typeof line === "string");
}

/** The folder in which the config will find a new source file. */
function homeOf({ include = [], files = [], compilerOptions }: Config, folder: string): string {
  const stems = include.map((pattern) => resolve(folder, pattern.replace(/[^/]*[*?].*/, "")));
  const included = stems.find(
    (path) => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? !/\.\w+$/.test(path),
  );
  const root =
    included ?? (files[0] ? dirname(resolve(folder, files[0])) : resolve(folder, compilerOptions?.rootDir ?? "."));
  return root === folder && existsSync(join(folder, "src")) ? join(folder, "src") : root;
}
