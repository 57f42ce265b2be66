import { KeelsonError } from "../../../errors.js";
import { dropsMilliseconds } from "../../../migrations/kinds.js";
import type { Rebuild } from "../../../migrations/steps/operations.js";
import { quote } from "../../../names.js";
import { columnIn, type PgColumn, type PgTable, sameDefault } from "./catalog.js";
import { conversionOf } from "./conversions.js";
import { advanceSequence, widenSequence } from "./sequences.js";
import type { PgSession } from "./session.js";

const refuse = (message: string): KeelsonError => new KeelsonError("migration", message);

const typeOf = ({ type, collation }: PgColumn): string => type + (collation ? ` COLLATE ${collation}` : "");

/** A required column gets its NOT NULL once it has its values. */
export function additionOf(column: PgColumn): string {
  const { name, generated, identity, default: value } = column;
  const filling = generated
    ? ` GENERATED ALWAYS AS (${generated}) STORED`
    : identity
      ? ` GENERATED ${identity} AS IDENTITY`
      : value
        ? ` DEFAULT ${value}`
        : "";
  return `ADD COLUMN ${quote(name)} ${typeOf(column)}${filling}${column.notNull && filling ? " NOT NULL" : ""}`;
}

/** Gives a table's columns their new definitions, in place. */
export class ColumnChanges {
  /** The columns that are there before and after, and how the version before defines each. */
  private readonly kept: readonly { live: PgColumn; was: PgColumn; wanted: PgColumn }[];
  private readonly expressions: Map<string, string>;
  /** Those that get other values or another type. */
  readonly rewritten: ColumnChanges["kept"];

  constructor(
    private readonly session: PgSession,
    private readonly table: PgTable,
    private readonly target: PgTable,
    private readonly how: Rebuild,
    /** By id. Only what the versions differ in is changed, so an adopted table keeps its own ways. */
    declared: ReadonlyMap<string, PgColumn>,
  ) {
    this.expressions = new Map(Object.entries({ ...how.columns, ...how.postgres }));
    this.kept = table.columns.flatMap((live) => {
      const wanted = columnIn(target, live.name);
      return wanted && !how.drop?.includes(live.name) ? { live, was: declared.get(live.id) ?? live, wanted } : [];
    });
    this.rewritten = this.kept.filter(
      ({ live, was, wanted }) =>
        !wanted.generated &&
        (this.expressions.has(live.name) ||
          Object.hasOwn(how.convert ?? {}, live.name) ||
          (typeOf(was) !== typeOf(wanted) && typeOf(live) !== typeOf(wanted))),
    );
  }

  private alter(...changes: string[]): Promise<unknown> {
    return changes.length > 0
      ? this.session.run(`ALTER TABLE ${quote(this.table.name)} ${changes.join(", ")}`)
      : Promise.resolve();
  }

  async apply(keepData: boolean): Promise<void> {
    const { session, table, target, how, kept, rewritten, expressions } = this;
    for (const name of [...expressions.keys(), ...Object.keys(how.convert ?? {})])
      if (!target.columns.some((column) => column.name === name && !column.generated))
        throw refuse(`The new ${table.name} has no column "${name}" to fill.`);
    for (const { live, wanted } of kept) {
      if (wanted.generated && !live.generated)
        throw refuse(
          `${table.name}.${live.name} becomes a generated column, which loses its values. To allow that, name it in "drop".`,
        );
    }
    const added = target.columns.filter(({ name }) => !kept.some(({ live }) => live.name === name));
    const filled = added.filter(({ name }) => expressions.has(name));
    const sources = await this.evaluate([...rewritten.map(({ live }) => live), ...filled]);

    // A generated column is in the way of a change to what it is computed from.
    const remade = kept.filter(
      ({ live, was, wanted }) =>
        wanted.generated &&
        (rewritten.length > 0 ||
          (live.generated !== wanted.generated && was.generated !== wanted.generated) ||
          was.type !== wanted.type),
    );
    const freed = kept.filter(({ live, wanted }) => live.generated && !wanted.generated);
    await this.alter(...freed.map(({ live }) => `ALTER ${quote(live.name)} DROP EXPRESSION`));
    const going = table.columns.filter(
      ({ name }) => how.drop?.includes(name) || remade.some(({ live }) => live.name === name),
    );
    for (const { name } of going.toSorted((a, b) => Number(!a.generated) - Number(!b.generated)))
      await this.alter(`DROP COLUMN ${quote(name)}`);
    await this.alter(...added.filter(({ generated }) => !generated).map(additionOf));

    for (const { live, was, wanted } of kept) {
      const column = `ALTER ${quote(live.name)}`;
      if (live.identity && was.identity && !wanted.identity) await this.alter(`${column} DROP IDENTITY`);
      if (live.notNull && was.notNull && !wanted.notNull) await this.alter(`${column} DROP NOT NULL`);
      if (live.default && live.type !== wanted.type && rewritten.some((other) => other.live === live))
        await this.alter(`${column} DROP DEFAULT`);
    }
    const changes: string[] = [];
    for (const wanted of [...rewritten.map((column) => column.wanted), ...filled]) {
      const value = await this.converted(wanted, sources.get(wanted.name)!, keepData);
      changes.push(`ALTER ${quote(wanted.name)} TYPE ${typeOf(wanted)} USING ${value}`);
    }
    await this.alter(...changes);
    await this.alter(
      ...[...sources].flatMap(([name, source]) => (source.name === name ? [] : `DROP COLUMN ${quote(source.name)}`)),
    );
    await this.alter(
      ...[...added, ...remade.map(({ wanted }) => wanted)].filter(({ generated }) => generated).map(additionOf),
    );

    for (const wanted of added) if (wanted.notNull) await this.alter(`ALTER ${quote(wanted.name)} SET NOT NULL`);
    for (const { live, was, wanted } of kept.filter((column) => !remade.includes(column))) {
      const column = `ALTER ${quote(live.name)}`;
      const retyped = live.type !== wanted.type && sources.has(live.name);
      if (wanted.notNull && !live.notNull) await this.alter(`${column} SET NOT NULL`);
      const becomesIdentity = wanted.identity && !was.identity && !live.identity;
      if (!live.identity || !wanted.identity)
        if ((retyped || !sameDefault(was, wanted)) && !wanted.generated)
          await this.alter(wanted.default ? `${column} SET DEFAULT ${wanted.default}` : `${column} DROP DEFAULT`);
      if (becomesIdentity) await this.alter(`${column} ADD GENERATED ${wanted.identity} AS IDENTITY`);
      if (retyped) await widenSequence(session, table.name, wanted);
      if (becomesIdentity || sources.has(live.name))
        await advanceSequence(session, table.name, { ...live, identity: live.identity ?? wanted.identity });
    }
    for (const column of filled) await advanceSequence(session, table.name, column);
  }

  /** Where each column's new values come from. Expressions go into spare columns first, so that all see the old row. */
  private async evaluate(columns: readonly PgColumn[]): Promise<Map<string, { name: string; type: string }>> {
    const { session, table, target, how, expressions } = this;
    const sources = new Map<string, { name: string; type: string }>();
    const assignments: string[] = [];
    for (const [at, { name, type }] of columns.entries()) {
      // SQLite's empty blob, which a way down may have as its placeholder.
      const expression = expressions.get(name)?.replace(/^x'([\da-f]*)'$/i, "decode('$1', 'hex')");
      if (expression === undefined) {
        sources.set(name, { name, type });
        continue;
      }
      // Before a conversion, the values are still of the old kind. A type's size would cut them in silence.
      const sized = Object.hasOwn(how.convert ?? {}, name) ? type : columnIn(target, name)!.type;
      const spare = { name: `keelson_value_${at}`, type: sized.replace(/\(.*?\)/, "").replace(/^character$/, "text") };
      sources.set(name, spare);
      await this.alter(`ADD COLUMN ${spare.name} ${spare.type}`);
      assignments.push(`${spare.name} = (${expression}\n)${spare.type === "boolean" ? "::boolean" : ""}`);
    }
    if (assignments.length > 0)
      await session.withoutTriggers([table.id], () =>
        session.run(`UPDATE ${quote(table.name)} SET ${assignments.join(", ")}`),
      );
    return sources;
  }

  private async converted(
    wanted: PgColumn,
    source: { name: string; type: string },
    keepData: boolean,
  ): Promise<string> {
    const { session, table, how } = this;
    const [x, place] = [quote(source.name), `${table.name}.${wanted.name}`];
    const kinds = Object.hasOwn(how.convert ?? {}, wanted.name) ? how.convert![wanted.name] : undefined;
    const { value, fits } = conversionOf(x, source.type, wanted.type, kinds);
    const count = async (condition: string): Promise<number> =>
      (await session.value(
        `SELECT count(*) FROM ${quote(table.name)} WHERE ${x} IS NOT NULL AND ${condition}`,
      )) as number;
    if (keepData && kinds && dropsMilliseconds(...kinds)) {
      const milliseconds = conversionOf(x, source.type, "bigint", [kinds[0], "dateTime:unixMs"]).value;
      if (await count(`${milliseconds} % 1000 <> 0`))
        throw refuse(`This would cut the dates of ${place} to whole seconds. To allow that, add --allow-drop`);
    }
    // A time from an expression, such as now(), may be finer than its column.
    const isFreshTime = source.name !== wanted.name && source.type.startsWith("timestamp");
    const misfits = fits && !isFreshTime ? await count(`(${fits}) IS NOT TRUE`) : 0;
    if (misfits === 0) return value;
    throw refuse(
      `${place} cannot be converted from ${source.type} to ${wanted.type} in ${misfits} ${misfits === 1 ? "row" : "rows"}. Mend those rows first, or give the column an expression.`,
    );
  }
}
