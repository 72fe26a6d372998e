import type { WriteStream } from 'node:tty';

const WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

export const clock = (seconds: number): string =>
  `${Math.floor(Math.round(seconds) / 60)}:${String(Math.round(seconds) % 60).padStart(2, '0')}`;

/** A bar on a terminal, and nothing in a pipe or a log. Other lines go through `say`, so that they do not break it. */
export class Progress {
  private line = '';

  constructor(private readonly stream: Pick<WriteStream, 'isTTY' | 'write'>) {}

  show(seconds: number, total: number): void {
    const share = total > 0 ? seconds / total : 1;
    const bar = '#'.repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, '.');
    this.draw(`[${bar}] ${Math.floor(100 * share)}%  ${clock(seconds)} of ${clock(total)}`);
  }

  say(text: string): void {
    const { line } = this;
    this.clear();
    this.stream.write(`${text}\n`);
    this.draw(line);
  }

  clear(): void {
    this.draw('');
  }

  private draw(line: string): void {
    if (this.stream.isTTY && line !== this.line) this.stream.write(CLEAR_LINE + line);
    this.line = line;
  }
}
