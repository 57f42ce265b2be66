import type { PgColumn } from "../../../../runtime/dialects/postgres/migrations/catalog.js";
import type { PgSession } from "../../../../runtime/dialects/postgres/migrations/session.js";
import { quote } from "../../../../runtime/names.js";
import { dataOf } from "../../../source-text.js";

/** The call that starts a column's declaration. */
export interface PgChoice {
  kind: string;
  readonly options?: string;
  /** Where it is not the kind's own. */
  readonly sqlType?: string | undefined;
  readonly note?: string;
}

const OWN: Readonly<Record<string, string>> = {
  ...{ bigint: "integer", "double precision": "real", boolean: "boolean", text: "text", bytea: "blob", jsonb: "jsonb" },
  ...{ uuid: "uuid", interval: "interval", "timestamp(3) with time zone": "dateTime" },
};

const OTHER: readonly (readonly [RegExp, string])[] = [
  [/^(smallint|integer|oid)$/, "integer"],
  [/^real$/, "real"],
  [/^json$/, "json"],
  [/^timestamp/, "dateTime"],
];

/** A name that `sqlType()` takes, if the type has one. */
function shortName(type: string): string | undefined {
  if (/^"[^"]+"$/.test(type)) return type;
  // TIMESTAMPTZ would be given a precision of 3.
  if (type === "timestamp with time zone") return type.toUpperCase();
  const name = type
    .replace(
      /^(time(?:stamp)?)(\(\d\))? with(out)? time zone$/,
      (_, base: string, size = "", plain) => `${base}${plain ? "" : "tz"}${size as string}`,
    )
    .replace("character varying", "varchar");
  return /^[a-z_][\w ]*(\([\d,]+\))?$/.test(name) ? name.toUpperCase() : undefined;
}

/** Gives nothing for a type that only SQL can declare, such as an array. */
export async function chooseKind(
  session: PgSession,
  table: string,
  { name, type }: PgColumn,
): Promise<PgChoice | undefined> {
  const holds = async (condition: string): Promise<boolean> =>
    !!(await session.value(`SELECT true FROM ${quote(table)} WHERE ${condition} LIMIT 1`));
  const x = quote(name);
  if (type === "bigint" && (await holds(`${x} NOT BETWEEN -9007199254740991 AND 9007199254740991`)))
    return { kind: "int64" };
  if (type === "interval" && (await holds(`date_trunc('month', ${x}) <> '0'`)))
    return {
      kind: "text",
      sqlType: "INTERVAL",
      note: "It holds months, which interval() cannot, so it is read as text.",
    };
  if (Object.hasOwn(OWN, type)) return { kind: OWN[type]! };
  const [, precision, scale] = (/^numeric\((\d+),(\d+)\)$/.exec(type) ?? []).map(Number);
  if (precision && scale! <= precision) return { kind: "decimal", options: dataOf({ precision, scale }) };
  const sqlType = shortName(type);
  if (sqlType === undefined) return undefined;
  const [members, base] = (
    await session.all(
      `SELECT array(SELECT enumlabel FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder), format_type(nullif(typbasetype, 0), NULL)
        FROM pg_type t WHERE oid = $1::regtype`,
      type,
    )
  )[0] as [string[], string | null];
  if (members.length > 0) return { kind: "textEnum", options: dataOf(members, "", -Infinity), sqlType: type };
  if (base?.endsWith("]")) return undefined;
  const inner =
    base && Object.hasOwn(OWN, base) && !/uuid|interval/.test(base) ? OWN[base]!.replace("jsonb", "json") : undefined;
  return {
    kind: inner ?? OTHER.find(([pattern]) => pattern.test(base ?? type))?.[1] ?? "text",
    sqlType: base ? type : sqlType,
  };
}
