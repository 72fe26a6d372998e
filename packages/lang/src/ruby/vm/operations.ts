// The innermost loop: the operations that need no call. It is kept apart, and free of calls to unknown functions, so
// that V8 optimises it quickly and seldom has to start again.
import { RHash } from '../hash.ts';
import { LIMITS } from '../limits.ts';
import type { Value } from '../object.ts';
import { RArray, RFloat, RInstance } from '../values.ts';
import type { Instruction } from './code.ts';
import type { Frame } from './frame.ts';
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
  // Each of these is a Send with a shortcut for plain numbers or lists.
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Equal,
  Unequal,
  BitAnd,
  BitXor,
  ShiftRight,
  Append,
  Index,
  SetIndex,
}

/** `%` on doubles is slow, so small and large numbers each get their own way. Both are positive. */
function remainder(a: number, b: number): number {
  if (a <= 0x7fffffff && b <= 0x7fffffff) return ((a | 0) % (b | 0)) | 0;
  const rest = a - Math.floor(a / b) * b;
  return (rest | 0) === rest ? rest | 0 : rest;
}

/** NaN for anything that is not a plain Integer or a Float, which sends the operation the slow way. */
const numberIn = (value: Value): number =>
  typeof value === 'number' ? value : value instanceof RFloat ? value.value : NaN;

const isShortKey = (value: Value): boolean =>
  typeof value === 'number' || (typeof value === 'string' && value.length < 64);

function decide(registers: Value[], ins: Instruction, truth: boolean): Instruction {
  registers[ins.a] = truth;
  return truth ? ins.ifTrue : ins.ifFalse;
}

/** Runs from `ins` up to the first instruction that needs more than this, and gives that one. */
export function runOperations(frame: Frame, ins: Instruction, meter: StepMeter): Instruction {
  const { registers } = frame;
  let { fuel } = meter;
  run: for (; ; fuel--) {
    const left: Value = ins.b >= 0 ? registers[ins.b]! : ins.left;
    const right: Value = ins.c >= 0 ? registers[ins.c]! : ins.right;
    switch (ins.op) {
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

      case Op.Add: {
        if (typeof left === 'number' && typeof right === 'number') {
          const sum = left + right;
          if (Math.abs(sum) > Number.MAX_SAFE_INTEGER) break run;
          registers[ins.a] = sum;
          break;
        }
        const result = numberIn(left) + numberIn(right);
        if (Number.isNaN(result)) break run;
        registers[ins.a] = new RFloat(result);
        fuel -= 1;
        break;
      }
      case Op.Subtract: {
        if (typeof left === 'number' && typeof right === 'number') {
          const difference = left - right;
          if (Math.abs(difference) > Number.MAX_SAFE_INTEGER) break run;
          registers[ins.a] = difference;
          break;
        }
        const result = numberIn(left) - numberIn(right);
        if (Number.isNaN(result)) break run;
        registers[ins.a] = new RFloat(result);
        fuel -= 1;
        break;
      }
      case Op.Multiply: {
        if (typeof left === 'number' && typeof right === 'number') {
          const product = left * right;
          if (Math.abs(product) > Number.MAX_SAFE_INTEGER) break run;
          registers[ins.a] = product + 0;
          break;
        }
        const result = numberIn(left) * numberIn(right);
        if (Number.isNaN(result)) break run;
        registers[ins.a] = new RFloat(result);
        fuel -= 1;
        break;
      }
      case Op.Divide: {
        if (typeof left === 'number' && typeof right === 'number') {
          if (right === 0) break run;
          registers[ins.a] = Math.floor(left / right) + 0;
          break;
        }
        const result = numberIn(left) / numberIn(right);
        if (Number.isNaN(result)) break run;
        registers[ins.a] = new RFloat(result);
        fuel -= 1;
        break;
      }
      case Op.Modulo:
        if (typeof left !== 'number' || typeof right !== 'number' || left < 0 || right <= 0) break run;
        registers[ins.a] = remainder(left, right);
        break;
      case Op.BitAnd:
        if (typeof left !== 'number' || typeof right !== 'number' || right >>> 0 !== right) break run;
        registers[ins.a] = (left & right) >>> 0;
        break;
      case Op.BitXor:
        if (typeof left !== 'number' || typeof right !== 'number' || left >>> 0 !== left || right >>> 0 !== right)
          break run;
        registers[ins.a] = (left ^ right) >>> 0;
        break;
      case Op.ShiftRight:
        if (typeof left !== 'number' || typeof right !== 'number' || left >>> 0 !== left || right < 0 || right > 31)
          break run;
        registers[ins.a] = left >>> right;
        break;

      case Op.Less: {
        const difference = numberIn(left) - numberIn(right);
        if (Number.isNaN(difference)) break run;
        ins = decide(registers, ins, difference < 0);
        continue;
      }
      case Op.AtMost: {
        const difference = numberIn(left) - numberIn(right);
        if (Number.isNaN(difference)) break run;
        ins = decide(registers, ins, difference <= 0);
        continue;
      }
      case Op.Greater: {
        const difference = numberIn(left) - numberIn(right);
        if (Number.isNaN(difference)) break run;
        ins = decide(registers, ins, difference > 0);
        continue;
      }
      case Op.AtLeast: {
        const difference = numberIn(left) - numberIn(right);
        if (Number.isNaN(difference)) break run;
        ins = decide(registers, ins, difference >= 0);
        continue;
      }
      case Op.Equal:
      case Op.Unequal: {
        let same: boolean;
        if (typeof left === 'number') {
          if (typeof right !== 'number') break run;
          same = left === right;
        } else if (left === null || typeof left === 'boolean' || isShortKey(left)) same = left === right;
        else break run;
        ins = decide(registers, ins, same === (ins.op === Op.Equal));
        continue;
      }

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
