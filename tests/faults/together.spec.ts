import { BLIPS, expect, expectTogether, test } from '../support/classroom.ts';

/** Passes a page's WebSockets through, and lets a test change how messages from the server are delivered. */
const relay = (url, deliver) => (context) =>
  context.routeWebSocket(url, (page) => page.connectToServer().onMessage((message) => deliver(message, page)));

const sequenceOf = ({ scheduled }) => scheduled.filter(({ kind }) => kind === 'synth').map(({ seq }) => seq);

test('a newcomer hears the long note that began before, through its effect, and is in time @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana');
  await ana.run('with_fx :distortion do\n  play 50, sustain: 600\n  sleep 600\nend');
  await ana.hears(1);
  const ben = await classroom.pupil('Ben');
  await expect.poll(async () => (await ben.probe()).peak).toBeGreaterThan(0.8 * (await ana.probe()).peak);
  expect((await ben.probe()).scheduled.map(({ kind }) => kind)).toEqual(['fx', 'synth']);

  await ana.button('Stop').click();
  await ana.run(BLIPS);
  await expectTogether(await classroom.pupil('Chloe'), ana);
});

test('repeated messages and slow page timers lose and double nothing @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  const ben = await classroom.pupil('Ben', async (context) => {
    await relay(/socket\.io/, (message, page) => {
      page.send(message);
      if (`${message}`.startsWith('42["events"')) page.send(message);
    })(context);
  });
  await ben.inTime();
  await ben.page.evaluate(() => {
    for (const name of ['setTimeout', 'setInterval']) {
      const original = window[name];
      window[name] = (action, ms) => original(action, Math.max(ms ?? 0, 1000));
    }
    window.requestAnimationFrame = () => 0;
  });
  await ana.run(BLIPS);
  await expectTogether(ben, ana);
  const played = sequenceOf(await ben.probe());
  expect(played).toEqual(ana.notes.slice(0, played.length).map(({ seq }) => seq));
});

test('after a freeze, old notes are dropped and counted instead of played in a burst @slow', async ({ classroom }) => {
  const [ana, ben] = [await classroom.pupil('Ana'), await classroom.pupil('Ben')];
  await ana.run(BLIPS);
  await ben.hears(2);
  const { peak } = await ben.probe();
  await ben.page.evaluate(() => {
    for (const end = performance.now() + 4000; performance.now() < end;);
  });
  await expectTogether(ben, ana);
  expect((await ben.probe()).peak).toBeLessThan(1.1 * peak);
  await ben.button('Settings').click();
  await expect(ben.page.getByText(/\d+ notes came too late to play/)).toBeVisible();
});

test('a browser that loses its connection practises, keeps what is typed, and comes back in time @slow', async ({
  classroom,
}) => {
  const sockets = [];
  let cut = false;
  const ana = await classroom.pupil('Ana');
  const ben = await classroom.pupil('Ben', async (context) => {
    await context.routeWebSocket(/./, (page) => (cut ? page.close() : sockets.push(page, page.connectToServer())));
    await context.route(/socket\.io/, (route) => (cut ? route.abort() : route.continue()));
  });
  await ana.run(BLIPS);
  await ben.hears(2);

  cut = true;
  for (const socket of sockets) await socket.close();
  await expect(ben.page.getByText('offline', { exact: true })).toBeVisible();
  await ben.write(BLIPS.replace('80', '70'));
  await expect(ben.page.getByRole('status')).toHaveText('not saved');
  await ben.button('Practise').click();
  await ben.hears(3);
  await expect(ben.page.getByText('Playing · only you hear this')).toBeVisible();
  await ben.button('Stop').click();

  cut = false;
  await expect(ben.page.getByRole('status')).toHaveText('saved');
  await expectTogether(ben, ana);
  await ana.button(/^Ben/).click();
  await expect.poll(() => ana.text()).toContain('play 70');
  expect(ana.notes.every(({ opts }) => opts.note === 80)).toBe(true);
});

test('a Run before the sound has loaded shows progress and then plays from its first note @slow', async ({
  classroom,
}) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const ana = await classroom.pupil('Ana', (context) =>
    context.route(/scsynth.*\.wasm/, (route) => held.then(() => route.continue())),
  );
  await ana.write('sample :bd_haus');
  await ana.page.keyboard.press('Control+Enter');
  await expect(ana.page.getByText('Loading sounds…')).toBeVisible();
  expect(ana.notes).toEqual([]);
  release();
  await ana.hears(1);
  expect(await ana.text()).toBe('sample :bd_haus');
});

test('switching parts while replies are slow moves no text between them @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana');
  await ana.write('play 1');
  await ana.button('More').click();
  await ana.button('Let classmates change this part').click();

  let queue;
  const ben = await classroom.pupil(
    'Ben',
    relay(/api\/text/, (message, page) => (queue ? queue.push(() => page.send(message)) : page.send(message))),
  );
  await ben.write('play 2');
  queue = [];
  for (const name of [/^Ana/, /^Ben/, /^Ana/]) await ben.button(name).click();
  await expect(ben.page.getByText('Loading this part…')).toBeVisible();
  await ben.page.keyboard.type('zzz');
  await ben.button(/^Ben/).click();
  for (const deliver of queue.splice(0)) deliver();
  queue = undefined;

  await expect(ben.page.getByRole('status')).toHaveText('saved');
  expect(await ben.text()).toBe('play 2');
  await ben.button(/^Ana/).click();
  await expect.poll(() => ben.text()).toBe('play 1');
  expect(await ana.text()).toBe('play 1');
});

test('an audio clock that stands still while it claims to run is noticed, and one tap mends it @slow', async ({
  classroom,
}) => {
  const ana = await classroom.pupil('Ana', (context) =>
    context.addInitScript(() => {
      window.AudioContext = class extends AudioContext {
        constructor(options) {
          super(options);
          window.stall = () => Object.defineProperty(this, 'state', { value: 'running' }).suspend();
        }
      };
    }),
  );
  await ana.run(BLIPS);
  await ana.hears(2);
  await ana.page.evaluate(() => window.stall());
  await ana.button(/The sound is stuck/).click();
  await ana.hears(3);
});

test('a device that cannot keep up falls back to its own part and says so @slow', async ({ classroom }) => {
  const ana = await classroom.pupil('Ana', (context) =>
    context.addInitScript(() => {
      window.Worker = class extends Worker {
        constructor(...args) {
          super(...args);
          let wholeRoom = true;
          const post = this.postMessage.bind(this);
          this.postMessage = (message, options) => {
            if (message.type === 'audible') wholeRoom = message.parts === 'all';
            post(message, options);
          };
          this.addEventListener('message', ({ data }) => {
            if (data.type === 'rendered' && wholeRoom) data.busySeconds = (1.2 * data.chunks.length * 1024) / 48000;
          });
        }
      };
    }),
  );
  await expect(ana.page.getByText('too slow to play the whole room')).toBeVisible();
  await expect(ana.page.getByRole('combobox', { name: 'Speaker' })).toHaveValue('own');
  await ana.run(BLIPS);
  await ana.hears(2);
});
