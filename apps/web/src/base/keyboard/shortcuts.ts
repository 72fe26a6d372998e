// The room's shortcuts. Option types letters on Apple's keyboards, so Control takes the place of Alt there.
import { t } from '../words/translate.ts';

export type Shortcut = 'run' | 'practise' | 'stop' | 'tidy' | 'comment' | 'larger' | 'smaller';

type Keys = Pick<
  KeyboardEvent,
  'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey' | 'isComposing' | 'getModifierState'
>;

const onApple = (): boolean => /Mac|iPhone|iPad/.test(navigator.platform);

/** Sonic Pi's, by the character that the key types. */
const WITH_ALT: Record<string, Shortcut | undefined> = {
  r: 'run',
  s: 'stop',
  m: 'tidy',
  '/': 'comment',
  '=': 'larger',
  '+': 'larger',
  '-': 'smaller',
};

/** A keyboard for one of these has no Latin letters, so its keys count by where they lie. */
const OTHER_ALPHABET =
  /^[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Thai}\p{sc=Hangul}\p{sc=Devanagari}]$/u;

function characterOf({ key, code }: Keys): string {
  const place = { Period: '.', Slash: '/' }[code] ?? code.replace(/^Key/, '');
  return (OTHER_ALPHABET.test(key) ? place : key).toLowerCase();
}

export function shortcutOf(event: Keys, apple = onApple()): Shortcut | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey } = event;
  // Windows reports AltGr as Ctrl and Alt together.
  const typesLetter = event.getModifierState('AltGraph') || (altKey && (apple || ctrlKey));
  if (typesLetter || event.isComposing) return undefined;
  const character = characterOf(event);
  if ((ctrlKey || metaKey) && character === 'enter') return shiftKey ? 'practise' : 'run';
  if ((ctrlKey || metaKey) && character === '.') return 'stop';
  return (apple ? ctrlKey : altKey) && !metaKey ? WITH_ALT[character] : undefined;
}

/** Whether one of CodeMirror's own bindings, such as `Shift-Alt-m`, would take a key that types a letter. */
export function takesLetter({ key = '', mac }: { key?: string; mac?: string }, apple = onApple()): boolean {
  const binding = apple ? (mac ?? key) : key;
  if (!/Alt-(\w+-)*.$/.test(binding)) return false;
  const hasCommand = /Ctrl-|Mod-|Cmd-/.test(binding);
  return apple ? !hasCommand : hasCommand;
}

/** "Ctrl+Enter", or "Cmd+Enter" on Apple's keyboards. */
export function withCommand(...keys: ('Shift' | 'Enter' | '.')[]): string {
  const command = onApple() ? 'Cmd' : t('Ctrl', undefined, 'as printed on the key');
  const names = { Shift: t('Shift', undefined, 'the key'), Enter: t('Enter', undefined, 'the key'), '.': '.' };
  return [command, ...keys.map((key) => names[key])].join('+');
}
