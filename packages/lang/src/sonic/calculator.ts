// Lets static analysis work out constants with the language's own functions, so that the two cannot disagree.
import { Fraction } from '@tutti/time';
import { MethodSend, NativeProc, Runtime, type Value } from '../ruby/index.ts';
import { library } from './library.ts';
import { SonicThread } from './base/sonic-thread.ts';
import { defaultSettings, type Settings } from './base/settings.ts';
import type { PartServices } from './base/part-services.ts';

/** About 2 ms. */
const STEPS_A_CALL = 400_000;

/** A thread outside any room. Whatever reaches for the room, the time or chance has no constant answer. */
class Bystander extends SonicThread {
  reachedOut = false;
  /** Its seed is a real thread's, so its random numbers are constants. */
  isSeeded = false;

  constructor() {
    const nowhere = new Proxy({} as PartServices<SonicThread>, {
      get: (_, key) => {
        if (key === 'samples') return [];
        throw new RangeError('A constant cannot depend on the room.');
      },
    });
    super(nowhere, defaultSettings(), 0, Fraction.ZERO);
  }

  get time(): Fraction {
    this.reachedOut = true;
    return Fraction.ZERO;
  }

  override get tempo(): Settings['tempo'] {
    return this.settings.tempo;
  }

  override get density(): Settings['density'] {
    return this.settings.density;
  }

  override randomAt(draw: number): number {
    this.reachedOut ||= !this.isSeeded;
    return super.randomAt(draw);
  }

  warp(): void {
    this.reachedOut = true;
  }

  bookmark(): () => void {
    return () => this.warp();
  }
}

export class Calculator {
  private readonly runtime = new Runtime<SonicThread>(library, { steps: STEPS_A_CALL });
  private readonly host = new Bystander();

  /** Steps spent so far. */
  get steps(): number {
    return this.runtime.steps;
  }

  /** How many random numbers had been drawn by the end of the last call that was given a seed. */
  get draws(): number {
    return this.host.settings.draws;
  }

  /** Calls a method, or with no receiver a function. It gives undefined if that fails or is not a constant. */
  apply(receiver: Value | undefined, name: string, args: Value[], settings?: Partial<Settings>): Value | undefined {
    const { runtime, host } = this;
    const message = new MethodSend(receiver === undefined ? runtime.main : receiver, name, args);
    const fiber = runtime.fork(new NativeProc(() => message, []), [], host);
    host.reachedOut = false;
    host.isSeeded = settings?.seed !== undefined;
    host.settings = settings ? { ...host.inherited, ...settings } : host.inherited;
    runtime.refill();
    try {
      const progress = fiber.resume(STEPS_A_CALL);
      return progress.state === 'done' && !host.reachedOut ? progress.value : undefined;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    } finally {
      fiber.kill();
    }
  }
}
