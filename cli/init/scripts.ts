// Reads and changes the commands in a package's scripts.

/** A tool that checks types with a compiler that it loads itself, and so cannot be swapped for one of Keelson's. */
export interface Checker {
  /** A project has it if it lists one of these. */
  readonly packages: readonly string[];
  /** The commands that check. */
  readonly command: RegExp;
  /** A linter should not change the source that it is asked about. */
  readonly isLinter?: true;
}

export const CHECKERS: readonly Checker[] = [
  { packages: ["next"], command: /^next build\b/ },
  { packages: ["@nestjs/cli"], command: /^nest (build|start)\b/ },
  { packages: ["svelte-check"], command: /^svelte-check\b/ },
  { packages: ["ts-jest"], command: /^(\S*\/)?jest(\.js)?( |$)/ },
  { packages: ["typescript-eslint", "@typescript-eslint/parser"], command: /^eslint\b/, isLinter: true },
];

/** These run a compiler that no patch reaches, or that only a flag turns on. */
export const DENO = /^deno (check|test|compile)\b/;
export const VITEST = /^vitest\b.* --typecheck\b/;
export const TSC = /^(\S*\/bin\/)?(tsc|tsgo)( |$)/;

/** What may come before a command's name: variables, and programs that run another. */
const RUNNERS = /^(?:\w+=\S* +|(?:npx|bunx|cross-env|dotenv|(?:pnpm|yarn|npm) exec|node)(?: +-\S*)* +)*/;
const COMMAND = /(?:[^&|;"']|"(?:\\.|[^"\\])*"|'[^']*')+/g;

/** Where each command starts, and its words from its name on. A quoted one, as `concurrently` takes, starts with its runner. */
function commandsOf(script: string): { start: number; words: string }[] {
  return [...script.matchAll(COMMAND)].flatMap(({ 0: text, index }) => {
    const quoted = /^\s*(concurrently|npm-run-all)\b/.test(text) ? (text.match(/"[^"]*"|'[^']*'/g) ?? []) : [];
    return [text, ...quoted.map((own) => own.slice(1, -1))].map((own) => ({
      start: index + text.search(/\S|$/),
      words: own
        .replace(/^[\s(]+/, "")
        .replace(RUNNERS, "")
        .trim(),
    }));
  });
}

export const runs = (script: string, commands: readonly RegExp[]): boolean =>
  commandsOf(script).some(({ words }) => commands.some((command) => command.test(words)));

/** Puts a step before the first of some commands, since what comes earlier may make the files that the step reads. */
export function withStep(script: string, step: string, commands: readonly RegExp[]): string {
  const found = commandsOf(script).find(({ words }) => commands.some((command) => command.test(words)));
  if (!found || script.includes(step)) return script;
  const at = /^(?:[^&|;(]|&&)*$/.test(script.slice(0, found.start)) ? found.start : 0;
  return `${script.slice(0, at)}${step} && ${script.slice(at)}`;
}

export const withCompiler = (script: string, compiler: string): string =>
  script.replace(/(?<=^|[&|;("']\s*)(?:npx\s+)?tsc(?=$|[\s;&|)"'])/g, compiler);
