import { messageIdOf, Translator } from '@tutti/words';
import { expect, test } from 'vitest';
import { run } from './test/run.ts';

const spanish = new Translator('es', {
  [messageIdOf('{name} needs {expected} here, not {kind}.')]: '{name} necesita {expected}, no {kind}.',
  [messageIdOf('a whole number')]: 'un número entero',
  [messageIdOf('a list')]: 'una lista',
  [messageIdOf('{text}')]: '{text}',
});
const diagnosticOf = (text: string) => JSON.parse(JSON.stringify(run(text).error!.toDiagnostic()));

test('an error travels in English, and is worded for its reader', () => {
  const diagnostic = diagnosticOf('[1].first([2])');
  expect(diagnostic.message).toBe('first needs a whole number here, not a list.');
  expect(spanish.say(diagnostic)).toBe('first necesita un número entero, no una lista.');
});

test.each(['a list', "{count} '{'", 'خطأ'])('what a program raises stays as it is: %s', (text) => {
  const diagnostic = diagnosticOf(`raise "${text}"`);
  expect(diagnostic.message).toBe(text);
  expect(spanish.say(diagnostic).replace(/[\u2068\u2069]/g, '')).toBe(text);
});

test('a program sees a right-to-left name in a message without marks around it', () => {
  const { printed } = run('begin; /عد(?<a>.)/.match("عدد")["ب"]; rescue => e; p e.message; end');
  expect(printed[0]).toBe('"The pattern has no group called ب."');
});
