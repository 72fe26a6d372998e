import { readFileSync } from 'node:fs';
import { audit, expect, test } from '../support/classroom.ts';

const file = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' });

test("a pupil's own sample is heard in the room, in practice, and in the jam's replay and file @slow", async ({
  classroom,
}) => {
  const [teacher, ana] = await Promise.all([classroom.teacher(), classroom.pupil('Ana')]);
  await teacher.page.keyboard.press('Escape');
  await teacher.button(/tempo and room settings/).click();
  await teacher.page.getByLabel('Tempo lock').selectOption('on');
  await expect(ana.page.getByText('Your teacher has locked the tempo')).toBeVisible();
  await teacher.page.keyboard.press('Escape');

  await ana.write('live_loop :mine do\n  sample :my_voice\n  sleep 0.5\nend\n');
  await expect(ana.page.getByText('There is no sample called :my_voice')).toBeVisible();
  await ana.page.getByRole('tab', { name: 'Sounds' }).click();
  await ana.button(/^Our class/).click();
  const [chooser] = await Promise.all([ana.page.waitForEvent('filechooser'), ana.button('Add sounds').click()]);
  await chooser.setFiles([
    file('My Voice.MP3', readFileSync('apps/server/test/sounds/tones.mp3')),
    file('homework.wav', Buffer.from('not a sound')),
  ]);
  await expect(ana.page.getByText('This is not a sound file')).toBeVisible();
  await expect(ana.page.getByText('There is no sample called')).toBeHidden();
  await audit(ana.page);
  await ana.write('live_loop :mine do\n  sample :my');
  await ana.page.keyboard.type('_v');
  await ana.page.getByRole('option', { name: ':my_voice' }).click();
  await ana.page.keyboard.insertText('\n  sleep 0.5\nend\n');
  expect(await ana.text()).toContain('sample :my_voice\n');

  await Promise.all([ana.hears(1), ana.button('Hear my_voice').click()]);
  await ana.button('Practise').click();
  await ana.hears(2);
  await ana.button('Run').click();
  await teacher.hears(2);
  await ana.button('Stop').click();

  await teacher.button(/^Desk/).click();
  await teacher.button('More for the room').click();
  await teacher.button('Replay or download a jam').click();
  await expect(teacher.page.locator('.jam-map path')).toHaveAttribute('d', /v-1h/);
  const mp3 = await teacher.downloaded(() => teacher.button('Download as MP3').click());
  // An MPEG-1 layer III frame at 128 kbit/s and 48 kHz.
  expect([...mp3.subarray(0, 3)]).toEqual([0xff, 0xfb, 0x94]);
  const wav = await teacher.downloaded(() => teacher.button('Download as WAV').click());
  const values = new Int16Array(wav.buffer, wav.byteOffset + 44, (wav.length - 44) / 2);
  // The jam begins with the Run, half a second before its first sound.
  expect(values.findIndex((value) => Math.abs(value) > 1000) / 96_000).toBeCloseTo(0.5, 0);

  await teacher.button('Replay').click();
  await Promise.all([teacher.hears(1), expect(teacher.page.getByRole('dialog').getByText('Ana mine')).toBeVisible()]);
  await teacher.button('Pause').click();
  await audit(teacher.page);
  await teacher.page.getByLabel('Place in the jam').fill('0');
  await teacher.page.getByLabel('Place in the jam').blur();
  await Promise.all([teacher.hears(1), teacher.button('Replay').click()]);
});

test("a .sonicpi file opens into tabs, and a sample on its author's disk is added or replaced @slow", async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const buffers = '#-- buffer 0\nsample "/Users/al/kick.wav"\n#-- buffer 1\nsample "/Users/al/snare.wav"\n';
  const choose = async (press, chosen) => {
    const [chooser] = await Promise.all([ana.page.waitForEvent('filechooser'), press()]);
    await chooser.setFiles(chosen);
  };
  await choose(() => ana.more('Open a file'), file('set.sonicpi', Buffer.from(buffers)));
  await expect.poll(() => ana.text()).toContain('kick.wav');
  await ana.button('Run').click();
  await ana.page.getByLabel('Pick a sound in its place').selectOption('bd_haus');
  await expect.poll(() => ana.text()).toContain('sample :bd_haus');

  await ana.button('Tab 2').click();
  await ana.button('Run').click();
  await expect(ana.page.getByText('has not uploaded "snare.wav"').first()).toBeVisible();
  await audit(ana.page);
  await choose(
    () => ana.button('Add the file').click(),
    file('rim.mp3', readFileSync('apps/server/test/sounds/tones.mp3')),
  );
  await expect.poll(() => ana.text()).toContain('sample :rim');
  await Promise.all([ana.hears(1), ana.button('Run').click()]);
});
