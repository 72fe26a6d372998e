import { GROUPS } from './library.ts';

/** What help, completion and the reference say about one function. */
export interface FunctionHelp {
  name: string;
  group: string;
  summary: string;
  example: string;
  args: string[];
  opts: string[];
  /** It takes a do/end block. */
  block: boolean;
  /** It only explains why it does not run here. */
  refused: boolean;
}

export const FUNCTIONS: readonly FunctionHelp[] = Object.entries(GROUPS).flatMap(([group, entries]) =>
  entries.map(({ name, summary, example, params, opts = [], block = false, refused = false }) => ({
    name,
    group,
    summary,
    example,
    args: params.flatMap((param) => (param.name === 'opts' ? [] : param.name.split(', '))),
    opts: [...opts],
    block,
    refused,
  })),
);
