// The innermost loop: the operations that need no call. It is kept apart, and free of calls to unknown functions, so
// that V8 optimises it quickly and seldom has to start again.
import { RHash } from '../model/hash.ts';
import { LIMITS } from '../model/limits.ts';
import type { Value } from '../model/object.ts';
import { RArray, RFloat, RInstance } from '../model/values.ts';
import type { Frame, Instruction } from './frame.ts';
import type { StepMeter } from './step-meter.ts';

/** Declared here because only a switch on literals of the same file becomes a jump table under every bundler. */
export const enum Op {
  Move,
  Self,
  /** a = register `slot` of the frame `hops` scopes out. */
  GetOuter,
  SetOuter,
  /** a = the instance variable `name`. */
  GetVariable,
  SetVariable,
  /** a = `apply(...)`, at a cost of `steps`. */
  Apply,
  /** Like Apply, but it may have changed the stack, and has no result. */
  Control,
  Jump,
  /** A jump backwards, where the thread may pause. */
  Repeat,
  JumpIf,
  JumpUnless,
  JumpIfNil,
  JumpIfGiven,
  Return,
  Yield,
  /** Calls `method` if the instruction has no name, and otherwise looks the name up on b. */
  Send,
  // Each of these is a Send with a shortcut, first for lists and from Add on for numbers.
  Append,
  Index,
  SetIndex,
  Add,
  Subtract,
  Multiply,
  Divide,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Equal,
  Unequal,
  Modulo,
  BitAnd,
  BitXor,
  ShiftRight,
}

/** `%` on doubles is slow, so small and large numbers each get their own way. Both are positive. */
function remainder(a: number, b: number): number {
  if (a <= 0x7fffffff && b <= 0x7fffffff) return ((a | 0) % (b | 0)) | 0;
  const rest = a - Math.floor(a / b) * b;
  return (rest | 0) === rest ? rest | 0 : rest;
}

const isShortKey = (value: Value): boolean =>
  typeof value === 'number' || (typeof value === 'string' && value.length < 64);

/** Such a value equals only itself. */
const isPlainName = (value: Value): boolean =>
  value === null || typeof value === 'boolean' || (typeof value === 'string' && value.length < 64);

const leftOf = (registers: Value[], ins: Instruction): Value => (ins.b >= 0 ? registers[ins.b]! : ins.left);
const rightOf = (registers: Value[], ins: Instruction): Value => (ins.c >= 0 ? registers[ins.c]! : ins.right);

export const takesFloats = (op: Op): boolean => op >= Op.Add && op <= Op.AtLeast;

/** Undefined sends the operation the slow way. */
function onIntegers(op: Op, left: number, right: number): Value | undefined {
  let result: number;
  switch (op) {
    case Op.Add:
      result = left + right;
      break;
    case Op.Subtract:
      result = left - right;
      break;
    case Op.Multiply:
      result = left * right + 0;
      break;
    case Op.Divide:
      return right === 0 ? undefined : Math.floor(left / right) + 0;
    case Op.Modulo:
      return left < 0 || right <= 0 ? undefined : remainder(left, right);
    case Op.Less:
      return left < right;
    case Op.AtMost:
      return left <= right;
    case Op.Greater:
      return left > right;
    case Op.AtLeast:
      return left >= right;
    case Op.Equal:
      return left === right;
    case Op.Unequal:
      return left !== right;
    default:
      return onBits(op, left, right);
  }
  return result <= 0x1fffffffffffff && result >= -0x1fffffffffffff ? result : undefined;
}

function onBits(op: Op, left: number, right: number): Value | undefined {
  if (right >>> 0 !== right) return undefined;
  if (op === Op.BitAnd) return (left & right) >>> 0;
  if (left >>> 0 !== left) return undefined;
  if (op === Op.BitXor) return (left ^ right) >>> 0;
  return right > 31 ? undefined : left >>> right;
}

function comparison(op: Op, x: number, y: number): boolean {
  if (op === Op.Less) return x < y;
  if (op === Op.AtMost) return x <= y;
  return op === Op.Greater ? x > y : x >= y;
}

function floatResult(op: Op, x: number, y: number): number {
  if (op === Op.Multiply) return x * y;
  if (op === Op.Add) return x + y;
  return op === Op.Subtract ? x - y : x / y;
}

/** Works out a sum with a Float in it, and gives the instruction to go on with. */
function runFloats(registers: Value[], ins: Instruction, x: number, y: number): Instruction {
  for (;;) {
    const { op, next } = ins;
    if (op >= Op.Less) {
      const truth = comparison(op, x, y);
      registers[ins.a] = truth;
      return truth ? ins.ifTrue : ins.ifFalse;
    }
    const result = floatResult(op, x, y);
    // A result that only the next operation reads is handed on without making an object of it.
    const goesLeft = next.b === ins.a;
    let other: Value | undefined = null;
    if (ins.feedsNext) other = goesLeft ? rightOf(registers, next) : leftOf(registers, next);
    let number: number;
    if (other instanceof RFloat) number = other.value;
    else if (typeof other === 'number') number = other - 0;
    else {
      registers[ins.a] = new RFloat(result);
      return next;
    }
    x = goesLeft ? result : number;
    y = goesLeft ? number : result;
    ins = next;
  }
}

/** Runs from `ins` up to the first instruction that needs more than this, and gives that one. */
export function runOperations(frame: Frame, ins: Instruction, meter: StepMeter): Instruction {
  const { registers } = frame;
  let { fuel } = meter;
  run: for (; ; fuel--) {
    const left: Value = ins.b >= 0 ? registers[ins.b]! : ins.left;
    const right: Value = ins.c >= 0 ? registers[ins.c]! : ins.right;
    const { op } = ins;
    if (op >= Op.Add) {
      let result: Value | undefined;
      if (typeof left === 'number' && typeof right === 'number') result = onIntegers(op, left, right);
      else if (op <= Op.AtLeast) {
        // `- 0` shows V8 that these only ever hold numbers, or it would box every Float's value afresh.
        let x: number;
        let y: number;
        if (left instanceof RFloat) x = left.value;
        else if (typeof left === 'number') x = left - 0;
        else break;
        if (right instanceof RFloat) y = right.value;
        else if (typeof right === 'number') y = right - 0;
        else break;
        ins = runFloats(registers, ins, x, y);
        fuel -= 2;
        continue;
      } else if (op <= Op.Unequal && isPlainName(left)) result = (left === right) === (op === Op.Equal);
      if (result === undefined) break;
      registers[ins.a] = result;
      ins = result === false ? ins.ifFalse : ins.ifTrue;
      continue;
    }
    switch (op) {
      case Op.Move:
        registers[ins.a] = left;
        break;
      case Op.Self:
        registers[ins.a] = frame.self;
        break;
      case Op.GetOuter: {
        let outer = frame.outer!;
        for (let hops = ins.hops; hops > 1; hops--) outer = outer.outer!;
        registers[ins.a] = outer.registers[ins.slot] ?? null;
        break;
      }
      case Op.SetOuter: {
        let outer = frame.outer!;
        for (let hops = ins.hops; hops > 1; hops--) outer = outer.outer!;
        outer.registers[ins.slot] = left;
        break;
      }
      case Op.GetVariable:
        if (!(frame.self instanceof RInstance)) break run;
        registers[ins.a] = frame.self.variables.get(ins.name) ?? null;
        fuel -= 1;
        break;
      case Op.SetVariable:
        if (!(frame.self instanceof RInstance) || frame.self.frozen) break run;
        frame.self.variables.set(ins.name, left);
        fuel -= 4;
        break;

      case Op.Repeat:
        fuel -= 2;
        if (fuel <= 0) break run;
        ins = ins.target;
        continue;
      case Op.Jump:
        ins = ins.target;
        continue;
      case Op.JumpIf:
        ins = left !== false && left !== null ? ins.target : ins.next;
        continue;
      case Op.JumpUnless:
        ins = left === false || left === null ? ins.target : ins.next;
        continue;
      case Op.JumpIfNil:
        ins = left === null ? ins.target : ins.next;
        continue;
      case Op.JumpIfGiven:
        if (left === undefined) registers[ins.b] = null;
        ins = left === undefined ? ins.next : ins.target;
        continue;

      case Op.Append:
        if (!(left instanceof RArray) || left.frozen || left.items.length >= LIMITS.items) break run;
        left.items.push(right);
        registers[ins.a] = left;
        fuel -= 2;
        break;
      case Op.Index:
        if (left instanceof RArray) {
          if (typeof right !== 'number' || right < 0 || right >= left.items.length) break run;
          registers[ins.a] = left.items[right]!;
        } else {
          const found = left instanceof RHash && isShortKey(right) ? left.get(right) : undefined;
          if (found === undefined) break run;
          registers[ins.a] = found;
          fuel -= 3;
        }
        break;
      case Op.SetIndex: {
        if (
          !(left instanceof RArray) ||
          left.frozen ||
          typeof right !== 'number' ||
          right < 0 ||
          right >= left.items.length
        )
          break run;
        const operand = ins.args[1]!;
        registers[ins.a] = left.items[right] = operand >= 0 ? registers[operand]! : frame.code.constants[~operand]!;
        break;
      }
      default:
        break run;
    }
    ins = ins.next;
  }
  meter.fuel = fuel - 1;
  return ins;
}
