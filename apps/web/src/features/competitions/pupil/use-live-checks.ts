import type { RuleCheck, Rules } from '@tutti/competition';
import { bandParts } from '@tutti/classroom';
import { wrap } from 'comlink';
import { useEffect, useEffectEvent, useState } from 'react';
import type { PartText } from '../../../base/text/part-text.ts';
import { useRoom } from '../../room/index.ts';
import type { CheckRules, Draft } from './rules-worker.ts';

const LOOK_EVERY_MS = 400;

export type LiveChecks = { state: 'checking' | 'failed' } | { state: 'ready'; checks: RuleCheck[] };

/** The rules against the open tab, together with the band's other parts, as they are typed. */
export function useLiveChecks(rules: Rules): LiveChecks {
  const screen = useRoom();
  const { visit, shown, text, room, parts } = screen;
  const [live, setLive] = useState<LiveChecks>({ state: 'checking' });
  const mates = bandParts(screen)
    .filter((id) => id !== shown.id)
    .join();

  const question = useEffectEvent((others: PartText[]): [Rules, Draft] => {
    const written = [text, ...others].map(({ part, open }) => ({
      name: parts.find(({ id }) => id === part)?.author.name ?? '',
      text: open.get().text.toJSON(),
    }));
    const { bpm, barLength, tempoLock, syncRule } = room.settings;
    const draft = written.filter((part, index) => index === 0 || part.text.trim() !== '');
    return [
      rules,
      { parts: draft, settings: { bpm, barLength, tempoLock, syncRule }, samples: [...visit.connection.samples.get()] },
    ];
  });

  useEffect(() => {
    const others = mates ? mates.split(',').map((id) => visit.connection.openText(id)) : [];
    const worker = new Worker(new URL('./rules-worker.ts', import.meta.url), { type: 'module' });
    worker.onerror = () => setLive({ state: 'failed' });
    const check = wrap<CheckRules>(worker);
    let [last, busy] = ['', false];
    function look(): void {
      const asked = question(others);
      if (busy || JSON.stringify(asked) === last) return;
      [last, busy] = [JSON.stringify(asked), true];
      void check(...asked)
        .then(
          (checks) => setLive({ state: 'ready', checks }),
          () => setLive({ state: 'failed' }),
        )
        .finally(() => (busy = false));
    }
    look();
    const timer = setInterval(look, LOOK_EVERY_MS);
    return () => {
      clearInterval(timer);
      worker.terminate();
      for (const other of others) other.close();
    };
  }, [visit, mates]);
  return live;
}
