import { DEFAULT_SETTINGS, type ClassSample, type RoomSettings } from '@tutti/protocol';
import { SoloConnection } from '../../base/connection/solo-connection.ts';
import type { Music } from '../../base/music/music.ts';
import { say, t } from '../../base/words/translate.ts';
import { Listening } from '../sound/index.ts';
import { Practice } from './practice.ts';

/** Plays programs in this browser, on a page that is no room. */
export class CodePlayer {
  private readonly connection = new SoloConnection();
  private readonly listening = new Listening(this.connection, (message) => this.onProblem(message));
  private readonly practice = new Practice(() => this.listening.player.lead);
  /** Counts the plays and stops, so that one whose sounds were still loading can tell that it is not wanted. */
  private turn = 0;

  /** `onProblem` is given nothing when the last problem has passed. */
  constructor(private readonly onProblem: (message: string | undefined) => void) {}

  get music(): Music {
    return this.practice.music;
  }

  async play(source: string, settings: Partial<RoomSettings>, samples: readonly ClassSample[]): Promise<void> {
    this.stop();
    const { turn } = this;
    this.connection.samples.set(samples);
    this.practice.setSamples(samples);
    this.practice.begin({ ...DEFAULT_SETTINGS, ...settings });
    this.listening.hearPractice(this.practice.music);
    await this.listening.loadSoundsOf(source);
    if (turn !== this.turn) return;
    const {
      started,
      diagnostics: [mistake],
    } = await this.practice.run('code', { source, workspace: 0 }, false);
    if (!started && mistake)
      this.onProblem(t('It does not play. Line {line}: {message}', { line: mistake.line, message: say(mistake) }));
  }

  stop(): void {
    this.turn++;
    this.onProblem(undefined);
    this.practice.end();
    this.listening.hearPractice();
  }

  close(): void {
    this.turn++;
    this.practice.close();
    this.listening.close();
  }
}
