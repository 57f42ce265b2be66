import { AsyncLocalStorage, createHook } from "node:async_hooks";
import { promiseHooks } from "node:v8";
import type { AsyncContext } from "../../driver.js";

// Before Node 24, an AsyncLocalStorage that is switched on slows every await in the process. But while it is off, work
// that has outlived its transaction would not be recognised, and would commit by itself. So what each transaction
// starts is counted, and the storage is switched off as soon as nothing of that is left.

const SLOWS_AWAITS = parseInt(process.versions.node) < 24 && !process.versions.bun && !process.versions.deno;
const SWEEP_INTERVAL = 100;

/** What may still run in a frame. It does not refer to the frame, so that the frame can be collected. */
interface Tally {
  promises: number;
  timers: { readonly _destroyed?: boolean }[];
  /** Callbacks that will have run by the next turn of the event loop. */
  ticks: boolean;
  /** Sockets, requests and the like. Only the collector can tell when they are gone. */
  others: boolean;
}

interface Frame {
  readonly value: object;
  readonly tally: Tally;
}

const COUNTED = Symbol("keelson.counted");
type Counted = { [COUNTED]?: Tally | undefined };

const storage = new AsyncLocalStorage<Frame | undefined>();
/** Frames whose work has not ended. */
let active = 0;
/** Of frames whose work has ended, but not all that it started. */
const lingering = new Set<Tally>();
const collected = new FinalizationRegistry<Tally>((tally) => lingering.delete(tally));
let isOn = false;
let stopCounting: (() => void) | undefined;
let sweeper: NodeJS.Timeout | undefined;

function count(_id: number, type: string, _trigger: number, resource: object): void {
  const tally = storage.getStore()?.tally;
  if (!tally) return;
  if (type === "PROMISE") {
    (resource as Counted)[COUNTED] = tally;
    tally.promises++;
  } else if (type === "Timeout" || type === "Immediate") {
    if (tally.timers.length % 1024 === 1023) dropSpentTimers(tally);
    tally.timers.push(resource);
  } else if (type === "TickObject" || type === "Microtask") tally.ticks = true;
  else tally.others = true;
}

function settled(promise: Promise<unknown> & Counted): void {
  const tally = promise[COUNTED];
  if (!tally) return;
  promise[COUNTED] = undefined;
  tally.promises--;
}

function dropSpentTimers(tally: Tally): void {
  tally.timers = tally.timers.filter((timer) => !timer._destroyed);
}

function isIdle(tally: Tally): boolean {
  if (tally.timers.length > 0) dropSpentTimers(tally);
  return tally.promises === 0 && tally.timers.length === 0 && !tally.ticks && !tally.others;
}

let hook: ReturnType<typeof createHook> | undefined;

function switchOn(): void {
  isOn = true;
  if (!SLOWS_AWAITS) return;
  (hook ??= createHook({ init: count })).enable();
  stopCounting = promiseHooks.onSettled(settled) as () => void;
}

function switchOffIfIdle(): void {
  if (lingering.size > 0) sweeper ??= nodeContext.outside(() => setTimeout(sweep, SWEEP_INTERVAL).unref());
  if (!isOn || active > 0 || lingering.size > 0) return;
  isOn = false;
  hook!.disable();
  stopCounting!();
  storage.disable();
}

function sweep(): void {
  sweeper = undefined;
  for (const tally of lingering) {
    tally.ticks = false;
    if (isIdle(tally)) lingering.delete(tally);
  }
  switchOffIfIdle();
}

/** One for all databases, because each further storage would slow awaits again. */
export const nodeContext: AsyncContext = {
  current: () => (isOn ? storage.getStore()?.value : undefined),

  enter(value, work) {
    if (!isOn) switchOn();
    const frame: Frame = { value, tally: { promises: 0, timers: [], ticks: false, others: false } };
    const leave = (): void => {
      active--;
      if (!SLOWS_AWAITS) return;
      if (!isIdle(frame.tally)) {
        lingering.add(frame.tally);
        collected.register(frame, frame.tally);
      }
      switchOffIfIdle();
    };
    active++;
    return { result: storage.run(frame, work), leave };
  },

  outside: (work) => (isOn ? storage.run(undefined, work) : work()),
};
