import { Source } from '../syntax/source.ts';
import type { Tree } from '../syntax/tree.ts';
import { ClassTable, type Library } from './vm/class-table.ts';
import { Core } from './model/classes.ts';
import { LIMITS } from './model/limits.ts';
import { Invocation, type Effect, type Environment, type InvokeOptions, type RubyHost } from './model/native.ts';
import type { RClass, Value } from './model/object.ts';
import type { RProc } from './model/proc.ts';
import { RInstance } from './model/values.ts';
import { census } from './vm/census.ts';
import { Entry } from './vm/effects.ts';
import { Fiber } from './vm/fiber.ts';
import { Closure, Frame, type Code } from './vm/frame.ts';
import { Site } from './vm/site.ts';
import { StepMeter, type SharedMemory } from './vm/step-meter.ts';

export interface Program {
  readonly source: Source;
  readonly tree: Tree;
  readonly code: Code;
}

export interface RuntimeOptions {
  /** The values that the host keeps for this part, which count towards its memory. */
  roots?: () => Iterable<Value>;
  /** Steps allowed between two calls of `refill`. */
  steps?: number;
  sharedMemory?: SharedMemory;
}

const NOWHERE = new Site(new Source(''), { kind: 'nil', from: 0, to: 0 });

/** One part's Ruby. Its functions, globals, constants and classes outlive each program that it runs. */
export class Runtime<H extends RubyHost = RubyHost> implements Environment {
  readonly main = new RInstance(Core.Object);
  readonly globals = new Map<string, Value>();
  readonly classes: ClassTable;
  readonly meter: StepMeter;
  readonly fibers = new Set<{ roots(): Value[] }>();
  readonly inspecting = new Set<object>();
  private readonly objectIds = new WeakMap<object, number>();
  private lastObjectId = 0;

  constructor(
    readonly library: Library,
    private readonly options: RuntimeOptions = {},
  ) {
    this.classes = new ClassTable(library);
    this.meter = new StepMeter(
      options.steps ?? LIMITS.steps,
      () => census(this.roots(), (cls) => this.classes.contents(cls)),
      options.sharedMemory,
    );
    // A class of its own keeps what is cached for the top level apart from other plain objects.
    this.classes.singletonClass(this.main);
  }

  get steps(): number {
    return this.meter.steps;
  }

  /** Starts the step allowance afresh. Call it when the part's virtual time has moved on. */
  refill(): void {
    this.meter.refill();
  }

  start({ code }: Program, host: H): Fiber<H> {
    const frame = new Frame(
      code,
      this.main,
      { nesting: [], definee: null, method: null, mode: 'public' },
      null,
      undefined,
    );
    return this.spawn(new Entry(frame), host, code.site, []);
  }

  /** A new thread that will call a block. */
  fork(proc: RProc, args: readonly Value[], host: H, options?: InvokeOptions): Fiber<H> {
    const site = proc instanceof Closure ? proc.code.site : NOWHERE;
    return this.spawn(new Invocation(proc, args, options), host, site, [proc, ...args]);
  }

  /** Makes a block a function, strict about its arguments and with a `return` of its own. */
  defineFunction(name: string, proc: RProc): void {
    this.classes.define(null, name, { kind: 'proc', proc, context: null });
  }

  hasOwnFunction(name: string): boolean {
    return this.classes.functions.has(name);
  }

  respondsTo(value: Value, name: string): boolean {
    return this.classes.find(this.classes.dispatchClass(value), name, value === this.main) !== undefined;
  }

  isA(value: Value, cls: RClass): boolean {
    return this.classes.ancestors(this.classes.dispatchClass(value)).includes(cls);
  }

  /** Numbers objects in the order they are asked about, so that runs repeat exactly. */
  objectId(object: object): number {
    if (!this.objectIds.has(object)) this.objectIds.set(object, (this.lastObjectId += 8));
    return this.objectIds.get(object)!;
  }

  private spawn(effect: Effect, host: H, site: Site, held: readonly Value[]): Fiber<H> {
    const fiber = new Fiber(this, host, effect, site, held);
    this.fibers.add(fiber);
    return fiber;
  }

  private *roots(): Iterable<Value> {
    yield this.main;
    yield* this.globals.values();
    yield* this.library.classes;
    yield* this.classes.contents(null);
    for (const fiber of this.fibers) yield* fiber.roots();
    yield* this.options.roots?.() ?? [];
  }
}
