import { expect, test } from 'vitest';
import { openSchool, until, useDatabase } from '../../../test/school.ts';

const held = useDatabase();

test('keys are played by those who may edit the part, and come up at a lock or a closed tab', async () => {
  const school = await openSchool(held.db);
  const lesson = await school.lesson();
  const [teacher, ana, ben] = await Promise.all(
    [lesson.teacher, lesson.ana, lesson.ben].map((one) => one.enter(lesson.room)),
  );
  const press = async (who, key) => {
    const { value: t } = await who.ask('ping');
    return who.ask('keys', { part: ana.part, presses: [{ t, key, down: true }] });
  };
  const heard = (expected) =>
    until(() =>
      expect(ben.heard.events.flatMap(({ kind, opts }) => opts?.note ?? (kind === 'kill' ? kind : []))).toEqual(
        expected,
      ),
    );
  await ana.run('live_tiles(:piano) { |input| input }');

  expect(await press(ben, 50)).toMatchObject({ ok: false, message: expect.stringContaining("This is Ana's part") });
  expect(await press(ana, 500)).toMatchObject({ ok: false });
  await press(ana, 60);
  await heard([60]);
  await teacher.ask('control', { part: ana.part, changes: { locked: true } });
  await heard([60, 'kill']);
  expect(await press(ana, 62)).toMatchObject({ ok: false, message: expect.stringContaining('locked') });

  await teacher.ask('control', { part: ana.part, changes: { locked: false } });
  await press(ana, 64);
  ana.socket.close();
  await heard([60, 'kill', 64, 'kill']);
});
