import type { NodeId } from '@tutti/protocol';

/** A sound or an effect that has been started. Times are virtual seconds. */
export interface Voice {
  readonly node: NodeId;
  readonly name: string;
  readonly start: number;
  /** When it falls silent: Infinity for an effect that is still open. */
  readonly end: number;
}
