import { dirname } from "node:path";
import type { NativeCompiler, TypeScript } from "../../program/index.js";
import { Failure } from "../failure.js";
import { loadPeer, resolvePeer } from "../packages.js";
import { JsProject } from "./js-project.js";
import type { LiveProject, ProjectOptions } from "./live-project.js";
import { NativeProcess } from "./native-compiler.js";
import { NativeProject } from "./native-project.js";

/** For TypeScript 7.0, which has no API, and for runtimes that cannot run that of 7.1. */
const OLDER = "@typescript/typescript6";

/** The API of 7.1 reads its compiler's pipes by their descriptors, which only Node gives. */
const RUNTIME = process.versions.deno ? "Deno" : process.versions.bun ? "Bun" : undefined;

/** By the path of the package's manifest. */
const processes = new Map<string, NativeProcess>();

/** The version of the project's compiler, and whether it is at least some other. */
export function compilerVersion(
  folder: string,
): { text: string; atLeast(major: number, minor: number): boolean } | undefined {
  const { version: text } = (loadPeer("typescript/package.json", folder) ?? {}) as { version?: string };
  if (!text) return undefined;
  const [own = 0, ownMinor = 0] = text.split(".").map(Number);
  return { text, atLeast: (major, minor) => own > major || (own === major && ownMinor >= minor) };
}

/** A project on the compiler that it has installed. */
export function openProject(configFile: string, options?: ProjectOptions): LiveProject {
  const folder = dirname(configFile);
  const version = compilerVersion(folder);
  if (version?.atLeast(7, 1) && !RUNTIME)
    return new NativeProject(processFor(folder, version.text), configFile, options);
  if (version && !version.atLeast(5, 9))
    throw new Failure(
      `Keelson needs TypeScript 5.9 or later, and this is ${version.text}. Run: npm install -D typescript@latest`,
    );
  const ts = loadPeer(version && !version.atLeast(7, 0) ? "typescript" : OLDER, folder);
  if (ts) return new JsProject(ts as TypeScript, configFile, options);
  if (version && RUNTIME)
    throw new Failure(
      `${RUNTIME} cannot run the API of TypeScript ${version.text}. Run this command with Node, or install "${OLDER}".`,
    );
  throw new Failure(
    version
      ? `TypeScript ${version.text} has no API to read your code with. Move to 7.1: npm install -D typescript@latest\nOr stay, and install "${OLDER}": npm install -D ${OLDER}`
      : 'This command reads your code with the package "typescript". Install it: npm install -D typescript',
  );
}

function processFor(folder: string, version: string): NativeProcess {
  const key = resolvePeer("typescript/package.json", folder)!;
  let found = processes.get(key);
  if (found) return found;
  if (!process.features.require_module)
    throw new Failure(
      `The API of TypeScript ${version} needs Node 20.19, 22.12 or later, and this is ${process.version}. Update Node.`,
    );
  const [ast, sync] = ["ast", "sync"].map((name) => loadPeer(`typescript/${name}`, folder));
  if (!ast || !sync)
    throw new Failure(
      `TypeScript ${version} lacks the API that Keelson reads your code with. Run: npm install -D typescript@7.1`,
    );
  processes.set(key, (found = new NativeProcess(ast as NativeCompiler["ast"], sync as NativeCompiler["sync"], folder)));
  return found;
}
