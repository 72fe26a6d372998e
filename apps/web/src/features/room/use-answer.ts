import type { Answer, RequestBody, RequestName } from '@tutti/protocol';
import { useLoaded, type Loaded } from '../../base/api/queries.ts';
import { useRoom } from './room-context.ts';

/** Asks the room when a component appears, and again if the question changes. */
export function useAnswer<Name extends RequestName>(name: Name, body: RequestBody<Name>): Loaded<Answer<Name>, Error> {
  const { connection } = useRoom().visit;
  const [answer] = useLoaded<Answer<Name>, Error>(['room', name, body], () => connection.request(name, body));
  return answer;
}
