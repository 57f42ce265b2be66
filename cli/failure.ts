import { KeelsonError } from "../runtime/errors.js";

export const EXIT = {
  /** The command ran, and the answer is no. */
  refused: 1,
  /** The command could not run. */
  unusable: 2,
} as const;

/** A failure that is the user's to mend, and so needs no stack. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.unusable,
  ) {
    super(message);
  }
}

/** The process of TypeScript 7 is gone, or never came. */
export class CompilerEnded extends Failure {
  constructor(what: string, cause: unknown) {
    super(
      `TypeScript's native compiler ${what}: ${messageOf(cause).split("\n")[0]}\n` +
        'Run this again, since it may have run out of memory. If "npx tsc --noEmit" fails too, install "typescript" again, with its optional dependencies.',
    );
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function explain(error: unknown): { message: string; exitCode: number } {
  if (error instanceof Failure) return error;
  if (error instanceof KeelsonError) {
    const refused = error.code === "migration" || error.code === "schema-mismatch";
    return { message: error.message, exitCode: refused ? EXIT.refused : EXIT.unusable };
  }
  const fromSystem = error instanceof Error && "syscall" in error;
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return { message: fromSystem ? error.message : `This is a bug in Keelson: ${detail}`, exitCode: EXIT.unusable };
}
