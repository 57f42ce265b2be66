import type { DateStorage, ValueKind } from "../../analyzer/index.js";
import { describeValue, invalidSchema } from "../errors.js";
import { compose, type Conversion, type Length } from "../values/index.js";
import type { ColumnKind, Converter } from "./column-types.js";
import { ddlOf, type DdlText } from "./ddl.js";
import { checkFunction, checkKeys, checkName } from "./options.js";
import { type DeclaredReference, declareReference } from "./references.js";
import type { DialectName } from "./table-sql.js";

export interface ColumnSettings {
  readonly kind: ColumnKind;
  readonly storage?: DateStorage | undefined;
  /** For a view's computed column, whose values no kind describes exactly. */
  readonly valueKind?: ValueKind;
  readonly sqlType?: string;
  readonly name?: string;
  readonly jsonKey?: string;
  readonly nullable?: boolean;
  readonly primaryKey?: true;
  readonly autoIncrement?: true;
  readonly unique?: true;
  /** The value is of the type that the column had when it was given. */
  readonly default?: { readonly value: unknown; readonly conversion: Conversion | undefined } | "now";
  /** Gives a plain value of the kind. */
  readonly clientDefault?: () => unknown;
  readonly reference?: DeclaredReference;
  readonly checks?: readonly DdlText[];
  readonly constraints?: readonly DdlText[];
  readonly generated?: { readonly expression: DdlText; readonly stored: boolean };
  readonly collation?: string;
  readonly length?: Length;
  /** An enum's stored values. */
  readonly members?: readonly (string | number)[] | undefined;
  /** The kind's own conversion and the user's converters, in one. */
  readonly conversion?: Conversion | undefined;
  /** The kind's own conversion, and then each of the user's converters. */
  readonly own?: Conversion | undefined;
  /** A custom type's SQL for a value. */
  readonly literal?: ((value: unknown) => string) | undefined;
  /** Set if a custom type's values are their own JSON form. */
  readonly isJson?: boolean;
  /** For a decimal that is stored as a count of its smallest unit. */
  readonly scale?: number;
  /** The dialects that a custom type was not given for. */
  readonly missing?: readonly DialectName[] | undefined;
  /** All of these settings again, for each dialect in which they differ. */
  readonly variants?: { readonly [Name in DialectName]?: ColumnSettings } | undefined;
  readonly converters?: readonly (Conversion & Pick<Converter<unknown, unknown>, "json">)[];
}

/** The one meaning of each modifier. A build calls these same methods when it reads a declaration. */
export class ColumnDeclaration {
  constructor(readonly settings: ColumnSettings) {}

  nullable(): ColumnDeclaration {
    return changed(this, { nullable: true });
  }

  primaryKey(): ColumnDeclaration {
    return changed(this, { primaryKey: true });
  }

  autoIncrement(): ColumnDeclaration {
    const { kind } = this.settings;
    if (kind !== "integer" && kind !== "int64")
      throw invalidSchema(`Only an integer column can autoIncrement(), not a ${kind} one.`);
    return changed(this, { primaryKey: true, autoIncrement: true });
  }

  unique(): ColumnDeclaration {
    return changed(this, { unique: true });
  }

  default(value: unknown): ColumnDeclaration {
    return changed(this, ({ conversion }) => ({ default: { value, conversion } }));
  }

  defaultNow(): ColumnDeclaration {
    if (this.settings.kind !== "dateTime") throw invalidSchema("Only a dateTime column can defaultNow().");
    return changed(this, { default: "now" });
  }

  clientDefault(make: () => unknown): ColumnDeclaration {
    checkFunction(make, "clientDefault()");
    return changed(this, ({ conversion }) => ({
      clientDefault(): unknown {
        const value = make();
        const converts = conversion && value !== undefined && (value !== null || conversion.seesNull);
        return converts ? conversion.encode(value) : value;
      },
    }));
  }

  references(target: unknown, options?: object): ColumnDeclaration {
    return changed(this, { reference: declareReference(target, options) });
  }

  check(condition: unknown): ColumnDeclaration {
    return changed(this, { checks: [...(this.settings.checks ?? []), ddlOf(condition, "check()")] });
  }

  withLength(length: Length): ColumnDeclaration {
    const { kind } = this.settings;
    if (kind !== "text" && kind !== "blob")
      throw invalidSchema(`Only a text or blob column has a length, not a ${kind} one.`);
    checkKeys(length, ["min", "max"], "withLength()");
    const { min = 0, max = Number.MAX_SAFE_INTEGER } = length;
    if (!Number.isInteger(min) || !Number.isInteger(max) || min < 0 || min > max)
      throw invalidSchema("withLength() takes whole numbers, with 0 <= min <= max.");
    return changed(this, { length: { min: length.min, max: length.max } });
  }

  generatedAs(expression: unknown, options: { stored?: boolean } = {}): ColumnDeclaration {
    checkKeys(options, ["stored"], "generatedAs()");
    return changed(this, { generated: { expression: ddlOf(expression, "generatedAs()"), stored: !!options.stored } });
  }

  collate(collation: string): ColumnDeclaration {
    checkName(collation, "collate()");
    return changed(this, { collation });
  }

  constraint(text: unknown): ColumnDeclaration {
    return changed(this, { constraints: [...(this.settings.constraints ?? []), ddlOf(text, "constraint()")] });
  }

  sqlType(type: unknown): ColumnDeclaration {
    if (typeof type !== "string" || !/^("[^"\0]+"|[A-Za-z_]\w*( [A-Za-z_]\w*)*( ?\([-+\d., ]+\))?)?$/.test(type))
      throw invalidSchema('sqlType() takes the name of a type, such as "DECIMAL(10,2)".');
    return changed(this, { sqlType: type });
  }

  named(name: string): ColumnDeclaration {
    checkName(name, "named()");
    return changed(this, { name });
  }

  jsonKey(jsonKey: string): ColumnDeclaration {
    checkName(jsonKey, "jsonKey()");
    return changed(this, { jsonKey });
  }

  map(converter: unknown): ColumnDeclaration {
    return mapped(this, converter, false);
  }

  mapNullable(converter: unknown): ColumnDeclaration {
    return mapped(this.nullable(), converter, true);
  }
}

type Change = Partial<ColumnSettings> | ((before: ColumnSettings) => Partial<ColumnSettings>);

function changed(column: ColumnDeclaration, change: Change): ColumnDeclaration {
  const apply = (before: ColumnSettings): ColumnSettings => ({
    ...before,
    ...(typeof change === "function" ? change(before) : change),
    ...(before.variants && {
      variants: Object.fromEntries(Object.entries(before.variants).map(([name, own]) => [name, apply(own)])),
    }),
  });
  const settings = apply(column.settings);
  if (settings.nullable && settings.primaryKey) throw invalidSchema("A primary key cannot be nullable().");
  if (settings.generated && (settings.default || settings.clientDefault || settings.primaryKey))
    throw invalidSchema("A generated column can have no default, and cannot be the primary key.");
  return new ColumnDeclaration(settings);
}

function mapped(column: ColumnDeclaration, given: unknown, seesNull: boolean): ColumnDeclaration {
  const converter = given as Converter<unknown, unknown> | undefined;
  if (typeof converter?.decode !== "function" || typeof converter.encode !== "function")
    throw invalidSchema(`A converter is { decode, encode }, with two functions, but this is ${describeValue(given)}.`);
  const step = {
    // Called as methods, so that a converter may be an instance of a class.
    decode: (stored: unknown) => converter.decode(stored),
    encode: (value: unknown) => converter.encode(value),
    json: converter.json,
    identity: seesNull ? {} : converter,
    seesNull,
  };
  return changed(column, ({ conversion, converters = [] }) => ({
    conversion: compose(conversion, step, step),
    converters: [...converters, step],
  }));
}
