import { describeValue, KeelsonError } from "../../errors.js";
import { DefinedStep } from "./defined-step.js";
import type { Step } from "./step.js";

export interface SqlStep {
  readonly name: string;
  up?: string;
  down?: string;
  /** The file that has its way up, and how many lines there are not part of that before it. */
  start?: { readonly path: string; readonly line: number };
}

/** dbmate, goose and sql-migrate keep both ways in one file. */
const MARKER = /^[ \t]*--[ \t]*(?:migrate:|\+goose[ \t]+|\+migrate[ \t]+)(up|down)\b.*$/im;

/** How some other tools start a way down. It might be a mere comment, but as part of the way up it would drop data. */
const OTHER_MARKER = /^[ \t]*--[ \t]*(down( migration)?|\/\/[ \t]*@undo)[ \t]*$/im;

/** Orders names as people number them, the same in every locale: 2 comes before 10. */
const sortKey = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(24, "0"));

export function sortSqlFiles(files: Readonly<Record<string, string>>): SqlStep[] {
  if (typeof files !== "object" || (files as unknown) === null || Array.isArray(files))
    throw new KeelsonError(
      "invalid-argument",
      `sqlSteps() takes file names with their text, but is given ${describeValue(files)}.`,
    );
  const steps = new Map<string, SqlStep>();
  for (const [path, content] of Object.entries(files)) {
    if (typeof content !== "string")
      throw new KeelsonError("invalid-argument", `"${path}" is ${describeValue(content)}, not the text of a file.`);
    const [file = "", folder] = path
      .replace(/\.sql$/i, "")
      .split(/[\\/]/)
      .reverse();
    const stem = folder && /^(migration|up|down)$/i.test(file) ? `${folder}.${file}` : file;
    const name = stem.replace(/\.(migration|up|down)$/i, "");
    const step = steps.get(name) ?? { name };
    steps.set(name, step);
    const add = (direction: string, sql: string, before = ""): void => {
      const way = direction.toLowerCase() === "down" ? "down" : "up";
      if (step[way] !== undefined)
        throw new KeelsonError("migration", `Step ${name} has its way ${way} twice, once in ${path}.`);
      step[way] = sql;
      if (way === "up") step.start = { path, line: before.split("\n").length - 1 };
    };
    const [whole, ...marked] = content
      .replace(/^\ufeff/, "")
      // With only carriage returns, the first comment would hide the rest of the file.
      .replace(content.includes("\n") ? /\r\n/g : /\r/g, "\n")
      .split(MARKER);
    if (marked.length === 0 && !/\.down$/i.test(stem) && OTHER_MARKER.test(whole!)) {
      const advice = 'Start that part with "-- migrate:down", and the other with "-- migrate:up".';
      throw new KeelsonError("migration", `${path} seems to hold its way down too. ${advice}`);
    }
    if (marked.length === 0) add(stem.slice(name.length + 1), whole!);
    for (let at = 0; at < marked.length; at += 2)
      add(
        marked[at]!,
        (at === 0 ? whole! : "") + marked[at + 1]!,
        at === 0 ? "" : whole! + marked.slice(0, at).join(""),
      );
  }
  checkNoneUndoes([...steps.keys()]);
  const lone = [...steps.values()].find(({ up }) => up === undefined);
  if (lone) throw new KeelsonError("migration", `Step ${lone.name} has a way down, but no way up.`);
  return [...steps.values()].sort((a, b) => (sortKey(a.name) < sortKey(b.name) ? -1 : 1));
}

/** Other tools have other names for a way down. Taken for a step of its own, such a file would drop what was just made. */
function checkNoneUndoes(names: readonly string[]): void {
  const numberOf = (name: string): string | undefined => /\d+/.exec(name)?.[0];
  for (const name of names.filter((one) => /^U\d.*__|(^|[\W_])(down|undo|rollback|revert)([\W_]|$)/i.test(one))) {
    const other = names.find((one) => one !== name && numberOf(name) !== undefined && numberOf(one) === numberOf(name));
    if (other === undefined) continue;
    const message = `${name}.sql looks like the way down of ${other}.sql. If it is, call it ${other}.down.sql. If not, give it a number of its own.`;
    throw new KeelsonError("migration", message);
  }
}

/**
 * Makes steps of plain SQL files, given by name, in the order of their names. `x.down.sql` undoes `x.sql` or `x.up.sql`.
 *
 * @example
 * const migrations = sqlSteps({ "001_init.sql": "CREATE TABLE notes (id INTEGER PRIMARY KEY)" });
 */
export function sqlSteps(files: Readonly<Record<string, string>>): Step<undefined>[] {
  return sortSqlFiles(files).map(
    ({ name, up, down }) =>
      new DefinedStep(name, undefined, {
        up: (m) => [m.sql(up!)],
        ...(down?.trim() && { down: (m) => [m.sql(down)] }),
      }) as Step<undefined>,
  );
}
