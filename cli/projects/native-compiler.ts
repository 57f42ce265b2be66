import { type NativeCompiler, type Syntax, syntaxOf } from "../../program/index.js";
import { CompilerEnded } from "../failure.js";

type Api = NativeCompiler["api"];

/** The process of one installation of TypeScript 7.1. It is started on demand, and does not keep this one alive. */
export class NativeProcess implements NativeCompiler {
  readonly syntax: Syntax;
  private running: Api | undefined;

  constructor(
    readonly ast: NativeCompiler["ast"],
    readonly sync: NativeCompiler["sync"],
    private readonly folder: string,
  ) {
    this.syntax = syntaxOf(this);
  }

  /** Another object after the process has ended, so that a watch or an editor goes on with the next change. */
  get api(): Api {
    return (this.running ??= this.start());
  }

  hasEnded(error: unknown): boolean {
    return error instanceof CompilerEnded;
  }

  private start(): Api {
    let api: Api;
    try {
      api = new this.sync.API({ cwd: this.folder });
    } catch (cause) {
      throw new CompilerEnded("could not be started", cause);
    }
    // Every request passes through this channel, whose own errors name neither the compiler nor what to do.
    const { channel } = (api as unknown as { client: { channel: Record<string, (...args: unknown[]) => unknown> } })
      .client;
    for (const method of ["requestSync", "requestBinarySync"]) {
      const send = channel[method]!.bind(channel);
      channel[method] = (...args) => {
        try {
          return send(...args);
        } catch (cause) {
          if (!isBrokenPipe(cause)) throw cause;
          if (this.running === api) this.running = undefined;
          throw new CompilerEnded("stopped before it had answered", cause);
        }
      };
    }
    return api;
  }
}

const isBrokenPipe = (error: unknown): boolean =>
  error instanceof Error && ("syscall" in error || error.message.startsWith("Unexpected EOF"));
