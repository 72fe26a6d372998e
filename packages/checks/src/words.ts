import { msg, type Message } from '@tutti/words';

/** "2 minutes", "1 minute 4.5 seconds". */
export function lengthInWords(length: number): Message {
  const hundredths = Math.round(length * 100);
  const [minutes, seconds] = [Math.floor(hundredths / 6000), (hundredths % 6000) / 100];
  if (minutes === 0) return msg('{seconds, plural, one {# second} other {# seconds}}', { seconds });
  if (seconds === 0) return msg('{minutes, plural, one {# minute} other {# minutes}}', { minutes });
  return msg(
    '{minutes, plural, one {# minute} other {# minutes}} {seconds, plural, one {# second} other {# seconds}}',
    { minutes, seconds },
  );
}
