import { audit, expect, test } from '../support/classroom.ts';

function plugInDevice() {
  window.sent = [];
  const send = (bytes, at) => window.sent.push({ bytes, at });
  const device = { id: 'one', name: 'Test synth', state: 'connected', send };
  navigator.requestMIDIAccess = async () => ({ outputs: new Map([['one', device]]) });
}

test("a pupil's own MIDI goes to their device in time, and ends when they stop @slow", async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.page.addInitScript(plugInDevice);
  await ana.page.reload();
  const ben = await classroom.pupil('Ben');
  await ben.run('live_loop :theirs do\n  midi 40, channel: 1\n  sleep 0.25\nend');
  await ana.run('live_loop :mine do\n  midi_note_on 60, 90, channel: 2\n  sleep 0.5\nend');
  await expect(ana.page.getByText('Your code sends MIDI.')).toBeVisible();
  await ana.button('Settings').click();
  await ana.button('Send MIDI to a device').click();
  await expect(ana.page.getByLabel('Send MIDI to')).toHaveValue('one');
  await audit(ana.page);
  await ana.page.keyboard.press('Escape');

  const sent = () => ana.page.evaluate(() => window.sent);
  await expect.poll(async () => (await sent()).length).toBeGreaterThan(6);
  const notes = (await sent()).filter(({ bytes }) => bytes[0] !== 0x81);
  expect(new Set(notes.map(({ bytes }) => String(bytes)))).toEqual(new Set([String([0x91, 60, 90])]));
  const gaps = notes.slice(1).map(({ at }, index) => at - notes[index].at);
  expect(gaps.sort((a, b) => a - b)[gaps.length >> 1]).toBeCloseTo(500, -1);
  await ana.button('Stop').click();
  await expect.poll(async () => (await sent()).at(-1).bytes).toEqual([0x81, 60, 0]);
});
