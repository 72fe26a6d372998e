import { msg, wordingOf, type Message } from '@tutti/words';
import type { Asset, AudioProblem, Cause } from './base/problem.ts';

function nameOf(asset: Asset): Message {
  if (asset.type === 'recording') return msg("one of the class's samples");
  const { type, name } = asset;
  if (type === 'synth') return msg('the synth :{name}', { name });
  return type === 'effect' ? msg('the effect :{name}', { name }) : msg('the sample :{name}', { name });
}

function notLoaded(sound: Message, cause: Cause): Message {
  switch (cause) {
    case 'damaged':
      return msg('Could not load {sound}: its file is damaged.', { sound });
    case 'noClass':
      return msg('Could not load {sound}: there is no class here.', { sound });
    case 'memoryFull':
      return msg('Could not load {sound}: the samples that are playing fill the memory.', { sound });
    default:
      return msg('Could not load {sound}: {cause}', { sound, cause: wordingOf(cause) });
  }
}

export function problemInWords(problem: AudioProblem): Message {
  switch (problem.code) {
    case 'notLoaded':
      return notLoaded(nameOf(problem.asset), problem.cause);
    case 'notPlayed':
      return typeof problem.cause === 'string'
        ? notLoaded(msg('that sound'), problem.cause)
        : msg('Could not play that sound: {cause}', { cause: wordingOf(problem.cause) });
    case 'noSuchSound':
      return msg('There is no sound for :{name} here.', { name: problem.name });
    case 'tooManySounds':
      return msg('Too many sounds play at once, so some were left out.');
    case 'ranAway':
      return msg('A sound ran out of control and was cut off. Try gentler values for its opts.');
    case 'engineSaid':
      return msg('The sound engine said: {text}', { text: problem.text });
    case 'engineRestarted':
      return msg('The sound engine stopped ({text}) and was started again.', { text: problem.text });
  }
}
