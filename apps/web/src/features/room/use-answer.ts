import type { Answer, RequestBody, RequestName } from '@tutti/protocol';
import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../base/words/words.ts';
import { useRoom } from './room-context.ts';

export type Answered<Value> =
  { state: 'loading' } | { state: 'failed'; message: string } | { state: 'ready'; value: Value };

/** Asks the room when a component appears, and again if the question changes. */
export function useAnswer<Name extends RequestName>(name: Name, body: RequestBody<Name>): Answered<Answer<Name>> {
  const { link } = useRoom().visit;
  const question = JSON.stringify([name, body]);
  const [answered, setAnswered] = useState<{ question: string; answer: Answered<Answer<Name>> }>();
  const ask = useEffectEvent(() => link.request(name, body));
  useEffect(() => {
    ask().then(
      (value) => setAnswered({ question, answer: { state: 'ready', value } }),
      (error: unknown) => setAnswered({ question, answer: { state: 'failed', message: messageOf(error) } }),
    );
  }, [question]);
  return answered?.question === question ? answered.answer : { state: 'loading' };
}
