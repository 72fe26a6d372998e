import { readStoredSound, writeStoredSound } from '@tutti/audio';
import { audit, expect, test } from '../support/classroom.ts';
import { differences, hasFfmpeg, madeByFfmpeg, measured } from '../support/ffmpeg.ts';

test.use({
  launchOptions: async ({ launchOptions }, use) =>
    use({
      ...launchOptions,
      args: [...launchOptions.args, '--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'],
    }),
});

/** Each second is louder than the last, so that a stretch shows where it came from. */
function stairs(seconds) {
  const values = Float32Array.from(
    { length: 8000 * seconds },
    (_, frame) => (Math.sin(frame / 4) * (Math.floor(frame / 8000) + 1)) / 100,
  );
  return Buffer.from(writeStoredSound({ channels: [values], rate: 8000 }));
}

async function openShelf(person) {
  await person.page.getByRole('tab', { name: 'Sounds' }).click();
  await person.button(/^Our class/).click();
}

async function choose(person, name, buffer, button = 'Add sounds') {
  const [chooser] = await Promise.all([person.page.waitForEvent('filechooser'), person.button(button).click()]);
  await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
}

/** The sample that an action adds, as the server then gives it to everyone. */
async function added({ page }, action) {
  const isAdded = (reply) => reply.request().method() === 'POST' && reply.url().includes('/samples') && reply.ok();
  const [reply] = await Promise.all([page.waitForResponse(isAdded), action()]);
  const { id, name } = await reply.json();
  const hex = await page.evaluate(async (id) => {
    const bytes = new Uint8Array(await (await fetch(`/api/samples/${id}`)).arrayBuffer());
    return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  }, id);
  return { name, ...measured(readStoredSound(Buffer.from(hex, 'hex'))) };
}

async function drop({ page, editor }, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await editor.dispatchEvent('drop', { dataTransfer, clientX: 600, clientY: 400 });
}

const VIDEO = '-f lavfi -i color=s=32x32:d=0.8 -pix_fmt yuv420p';
const MATRIX = [
  ['m4a', '-c:a aac', 'mono', 48_000],
  ['m4a', '-c:a aac', 'stereo', 44_100],
  ['m4a', '-c:a aac', '5.1', 48_000],
  ['aac', '-write_id3v2 1', 'stereo', 22_050],
  ['3gp', '-c:a aac', 'mono', 16_000],
  ['mp4', '-c:a aac -movflags frag_keyframe+empty_moov', 'stereo', 48_000],
  ['mp4', `${VIDEO} -c:a aac`, 'stereo', 44_100],
  ['mov', `${VIDEO} -c:a aac`, 'mono', 44_100],
  ['mov', `${VIDEO} -c:a pcm_s16le`, 'stereo', 48_000],
  ['webm', '-c:a libopus -live 1', 'mono', 48_000],
  ['webm', '-c:a libopus', '5.1', 48_000],
  ['webm', `${VIDEO} -c:a libvorbis`, 'stereo', 44_100],
  ['wav', '-c:a libmp3lame', 'stereo', 44_100],
];

test("what phones and browsers record has ffmpeg's length and level @slow", async ({ classroom }) => {
  test.skip(!hasFfmpeg, 'ffmpeg is not installed');
  const ana = await classroom.pupil('Ana');
  await openShelf(ana);
  for (const [index, [ending, options, layout, rate]] of MATRIX.entries()) {
    const made = madeByFfmpeg(ending, options, { layout, rate });
    const sample = await added(ana, () => choose(ana, `Take ${index}.${ending}`, made.bytes));
    expect(sample.name).toBe(`take_${index}`);
    expect.soft(differences(sample, made, 0.07), `${ending} ${options} ${layout}`).toBeUndefined();
  }

  await choose(ana, 'Silent.mp4', Buffer.from('\0\0\0\x10ftypisom\0\0\0\0'));
  await expect(ana.page.getByText('finds no sound')).toBeVisible();
  await choose(ana, 'Long.aiff', madeByFfmpeg('aiff', '', { layout: 'mono', rate: 8000, seconds: 62 }).bytes);
  expect((await added(ana, () => ana.button('Add this stretch').click())).seconds).toBe(60);
});

test('a long sound opens on its waveform, any sample can be trimmed, and files can be dropped @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  const { page } = ana;
  await openShelf(ana);
  await choose(ana, 'My Song.wav', stairs(80));
  await expect(page.getByRole('dialog')).toContainText('My Song.wav lasts 1:20');
  const box = await page.getByRole('img', { name: /chosen stretch/ }).boundingBox();
  await page.mouse.move(box.x + box.width / 4, box.y + 20);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2, box.y + 20, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByLabel('Start, in seconds')).toHaveValue(/^(20|19\.9)/);
  await expect(page.getByLabel('End, in seconds')).toHaveValue(/^(40|39\.9)/);
  await ana.button('Hear it').click();
  await audit(page);
  await page.getByLabel('Start, in seconds').fill('69');
  await page.getByLabel('End, in seconds').fill('71');
  const song = await added(ana, () => ana.button('Add this stretch').click());
  expect(song).toMatchObject({ name: 'my_song', seconds: 2, levels: [expect.closeTo(0.705, 2), expect.anything()] });

  await ana.button('Trim my_song').click();
  await page.getByLabel('End, in seconds').fill('0.5');
  await page.getByLabel('Put it in place of').check();
  expect(await added(ana, () => ana.button('Replace it').click())).toMatchObject({ name: 'my_song', seconds: 0.5 });
  await ana.button(/^Bass drums/).click();
  await ana.button('Trim bd_808').click();
  await page.getByLabel('End, in seconds').fill('0.1');
  expect(await added(ana, () => ana.button('Add this stretch').click())).toMatchObject({
    name: 'bd_808_cut',
    seconds: 0.1,
  });

  await ana.write('play 60');
  await drop(ana, 'Clap.wav', stairs(1));
  await expect.poll(() => ana.text()).toBe('play 60\nsample :clap');
  await drop(ana, 'Clap.wav', stairs(2));
  await ana.button('Add this stretch').click();
  await expect.poll(() => ana.text()).toBe('play 60\nsample :clap\nsample :clap_2');
  await drop(ana, 'essay.pdf', Buffer.from('%PDF-1.4'));
  await expect(page.getByText('This is a PDF file')).toBeVisible();
  await drop(ana, 'tune.rb', Buffer.from('play 72\r\n'));
  await expect(page.getByText('tune.rb is in tab 2.')).toBeVisible();
  expect(await ana.text()).toBe('play 72\n');
});

test("the microphone records whole bars, plain http offers the device's recorder, and the teacher can turn both off @slow", async ({
  classroom,
}) => {
  const [teacher, ana] = [await classroom.teacher(), await classroom.pupil('Ana')];
  await openShelf(ana);
  await ana.button('Record').click();
  await audit(ana.page);
  await expect(ana.page.locator('input[capture]')).toHaveAttribute('accept', 'audio/*');
  await choose(ana, 'recording.wav', stairs(1), 'Use this device’s recorder');
  expect((await added(ana, () => ana.button('Add this stretch').click())).name).toBe('ana_sound');

  const ben = await classroom.visit('/');
  await ben.page.goto(classroom.url(classroom.server.path('join')).replace('classroom.test', 'localhost'));
  await ben.enterName('Ben');
  await openShelf(ben);
  await ben.button('Record').click();
  await expect(ben.page.getByText('4 clicks at the room’s 60 bpm')).toBeVisible();
  await audit(ben.page);
  await ben.button('Start recording').click();
  await expect(ben.page.getByText('Get ready')).toBeVisible();
  await expect(ben.page.getByText('Recording bar 1 of 1')).toBeVisible();
  const take = await added(ben, () => ben.button('Add this stretch').click());
  expect(take).toMatchObject({ name: 'ben_sound', seconds: 4 });
  expect(take.levels[0]).toBeGreaterThan(0.01);

  await teacher.page.goto(classroom.url('/teach'));
  await teacher.page.getByRole('link', { name: '2 pupils' }).click();
  await teacher.page.getByRole('link', { name: 'Teachers and settings' }).click();
  await teacher.page.getByLabel('Pupils may record sounds').uncheck();
  await expect(ana.page.getByText('Your teacher has turned recording off')).toBeVisible();
  await expect(ana.button('Record')).toBeHidden();
});
