import { createInterface } from "node:readline";
import { capitalized } from "../../program/index.js";
import { DEFAULT_DIALECT, OTHER_DIALECTS, type OtherDialect, TITLES } from "../../runtime/dialect-names.js";
import { dialectsOf, type Version } from "../../runtime/migrations/snapshot.js";
import { sameName } from "../../runtime/names.js";
import { EXIT, Failure } from "../failure.js";
import { complain } from "../output.js";
import { type Change, labelOf, type Place } from "../planner/plan-model.js";
import type { Plan } from "../planner/plan.js";
import { newName, placeKey, type Rename, renamesIn } from "../planner/renames.js";
import { tableIn } from "../planner/versions.js";
import { type Fill, parseFill, parseOtherFills, parseRenames, problemOf, unitProblemOf } from "./flags.js";
import { plan } from "./versions.js";

/** Each dialect after the default has a flag for its own fills, such as --fill-postgres. */
type FillFlag = `fill${Capitalize<OtherDialect>}`;

export interface DecisionFlags extends Partial<Record<FillFlag, readonly string[]>> {
  readonly rename?: readonly string[];
  readonly fill?: readonly string[];
  readonly allowDrop?: boolean;
  readonly data?: boolean;
}

/** Puts a question to the user. */
export type Ask = (question: string) => Promise<string>;

/** Asks only where a person can answer. */
export async function withTerminal<T>(allowed: boolean, work: (ask: Ask | undefined) => Promise<T>): Promise<T> {
  if (!allowed || !process.stdin.isTTY || !process.stdout.isTTY) return work(undefined);
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const lines = terminal[Symbol.asyncIterator]();
  try {
    return await work(async (question) => {
      terminal.setPrompt(question);
      terminal.prompt();
      const line = await lines.next();
      if (line.done) throw new Failure("Stopped. Nothing was written.", EXIT.refused);
      return line.value.trim();
    });
  } finally {
    terminal.close();
  }
}

/** Settles what the two schemas leave open, from flags and answers. Nothing is guessed. */
export async function decide(
  before: Version,
  after: Version,
  flags: DecisionFlags,
  ask: Ask | undefined,
): Promise<{ change: Change; plan: Plan }> {
  const had = dialectsOf(before);
  if (!had.includes(DEFAULT_DIALECT) && dialectsOf(after).includes(DEFAULT_DIALECT))
    throw new Failure(
      `The steps so far are for ${had.map((name) => TITLES[name]).join(" and ")} only, so a history for ${TITLES[DEFAULT_DIALECT]} cannot go on from them. Start one in another folder, with --migrations.`,
    );
  const renames = parseRenames(flags.rename ?? [], before, after);
  const fills = (flags.fill ?? []).map((text) => parseFill(text, after));
  const otherFills = Object.fromEntries(
    OTHER_DIALECTS.map((name) => [
      name,
      parseOtherFills(name, flags[`fill${capitalized(name)}` as FillFlag] ?? [], fills, after),
    ]),
  );
  const allowed = new Set<string>();
  for (;;) {
    const byPlace = new Map(fills.map(({ table, column, expression }) => [placeKey(table, column), expression]));
    const change = { before, after, decisions: { renames, fills: byPlace, otherFills, movesData: !!flags.data } };
    const planned = await plan(change);
    const open = flags.allowDrop ? [] : planned.losses.filter((place) => !allowed.has(labelOf(place)));
    const [loss] = open.toSorted((a, b) => Number("column" in a) - Number("column" in b));
    const [unfilled] = planned.unfilled;
    if (!loss && !unfilled) {
      for (const fill of fills) {
        const problem = problemOf(fill, change) ?? unitProblemOf(fill, change);
        if (problem) throw new Failure(`--fill ${labelOf(fill)}: ${problem}`);
      }
      return { change, plan: planned };
    }
    if (!ask) throw new Failure(refusal(change, open, planned.unfilled), EXIT.refused);
    if (!loss) fills.push(await askForFill(ask, unfilled!, change));
    else {
      const rename = await askAboutLoss(ask, loss, successorsOf(loss, change));
      if (rename) renames.push(rename);
      else allowed.add(labelOf(loss));
    }
  }
}

/** The new names that a table or column which is gone may have got. */
function successorsOf({ table, column }: Place, { before, after, decisions: { renames } }: Change): string[] {
  const namesIn = (version: Version, owner: string): string[] =>
    column === undefined
      ? Object.values(version.tables).map(({ name }) => name)
      : Object.values(tableIn(version, owner)?.columns ?? {}).map(([name]) => name);
  const scope = column === undefined ? undefined : table;
  const now = namesIn(after, newName(renames, undefined, table));
  if (
    now.some((name) => sameName(name, column ?? table)) ||
    renamesIn(renames, scope).some(({ from }) => from === (column ?? table))
  )
    return [];
  const taken = namesIn(before, table).map((name) => newName(renames, scope, name));
  return now.filter((name) => !taken.some((other) => sameName(other, name)));
}

const subjectOf = (place: Place): string =>
  place.column === undefined
    ? `the table ${place.table} with its rows`
    : `the column ${labelOf(place)} with its values`;

function refusal(change: Change, losses: readonly Place[], unfilled: readonly Place[]): string {
  const lines = [
    ...losses.flatMap((place) => [
      `This would drop ${subjectOf(place)}.`,
      ...successorsOf(place, change).map((name) => `  If it is now ${name}:  --rename ${labelOf(place)}=${name}`),
      "  To drop it:  --allow-drop",
    ]),
    ...unfilled.flatMap((place) => [
      `The new column ${labelOf(place)} is required and has no default, so the rows that are there need a value.`,
      `  Give SQL for it:  --fill "${labelOf(place)}=…"`,
      "  Or fill it with code of your own:  --data",
    ]),
  ];
  return `Nothing was written.\n${lines.join("\n")}`;
}

async function askAboutLoss(ask: Ask, place: Place, successors: readonly string[]): Promise<Rename | undefined> {
  complain(`This would drop ${subjectOf(place)}.`);
  successors.forEach((name, at) => complain(`  ${at + 1}     it is renamed to ${name}`));
  complain("  drop  drop it\n  stop  write nothing");
  for (;;) {
    const answer = (await ask("Which? ")).toLowerCase();
    const to = /^\d+$/.test(answer) ? successors[Number(answer) - 1] : undefined;
    if (to !== undefined)
      return place.column === undefined ? { from: place.table, to } : { table: place.table, from: place.column, to };
    if (answer === "drop") return undefined;
    if (answer === "stop") throw new Failure("Stopped. Nothing was written.", EXIT.refused);
  }
}

async function askForFill(ask: Ask, place: Place & { column: string }, change: Change): Promise<Fill> {
  complain(`The new column ${labelOf(place)} is required and has no default.`);
  for (;;) {
    const fill = { ...place, expression: await ask("SQL for its value in the rows that are there: ") };
    const problem = fill.expression ? problemOf(fill, change) : "Give a value such as 0 or 'none', or an expression.";
    if (!problem) return fill;
    complain(problem);
  }
}
