import type { Dialect } from "../dialects/index.js";
import { type Encoder, encoderFor } from "../values/index.js";
import { finisherOf } from "./finish.js";
import { generatedBinder, generatedReader } from "./generate.js";
import { type Binder, holeName, type Maker, type Reader, type RunPlan } from "./plan.js";
import { decodersOf, interpretedReader, readsWideIntegers } from "./rows.js";

/** A plan with its codecs, made once for each template or shape, and shared by all connections. */
export class Query {
  /** One for each parameter. A hole that takes no values of its own has none. */
  readonly encoders: readonly (Encoder | undefined)[];
  /** Present if the SQL is the same whatever the holes hold. */
  readonly bind: Binder | undefined;
  /** Present if the plan knows the columns. It gives plain objects. */
  readonly read: Reader | undefined;
  /** Present if a table in the result has a row class. */
  readonly finish: Maker | undefined;
  readonly exactIntegers: boolean;

  constructor(
    readonly plan: RunPlan,
    readonly dialect: Dialect,
  ) {
    const { sql, parameters, fields } = plan;
    this.encoders = parameters.map((parameter) => {
      if (parameter.takes === "list")
        return encoderFor(
          parameter.type,
          `Each item of ${holeName(plan, parameter.hole).replace(/^./, (first) => first.toLowerCase())}`,
          sql,
          dialect,
        );
      return parameter.takes === "value" ? parameter.encoder(sql) : undefined;
    });
    if (!plan.split && parameters.every(({ takes }) => takes === "value")) {
      const encoders = this.encoders as Encoder[];
      // Unchecked SQL is planned anew for each call, so code made for it would not pay.
      this.bind =
        (plan.binder ?? (fields && generatedBinder(parameters)))?.(...encoders) ??
        ((values) => parameters.map(({ hole }, index) => encoders[index]!(values[hole])));
    }
    if (fields) {
      const decoders = decodersOf(fields, sql);
      this.read = (plan.reader ?? generatedReader(fields))?.(...decoders) ?? interpretedReader(fields, decoders);
    }
    this.finish = finisherOf({ fields: fields ?? [], make: plan.make });
    this.exactIntegers = !fields || readsWideIntegers(fields);
  }
}
