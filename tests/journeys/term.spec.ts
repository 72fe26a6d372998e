// Three weeks of one class. The pupils change computers each week, and nobody has a card.
import { audit, expect, test } from '../support/classroom.ts';

const NAMES = ['Ana', 'Ben', 'Chloe'];
const codeOf = (name) => `# by ${name}\nplay 80\nplay 40`;
const RAIN = 'live_loop :rain do\n  play scale(:c5, :major).choose, release: 0.1\n  sleep 0.5\nend';

const link = (person, name) => person.page.getByRole('link', { name });
const tab = (person, name) => person.page.getByRole('tab', { name });
const field = (person, name) => person.page.getByRole('textbox', { name, exact: true });
const picturesIn = (place) =>
  place
    .locator('.pictures')
    .getByRole('img')
    .evaluateAll((all) => all.map((each) => each.ariaLabel));

/** The teacher makes a room, and is left on its join code. */
async function openRoom(teacher, classroom, name) {
  await teacher.page.goto(classroom.url('/teach'));
  const card = teacher.page.getByRole('region', { name: '7B' });
  await card.getByRole('textbox', { name: 'New room' }).fill(name);
  await card.getByRole('button', { name: 'Make room' }).click();
  return teacher.page.locator('.join-code').innerText();
}

async function typeName(computer, classroom, code, name) {
  await computer.page.goto(classroom.url('/'));
  await field(computer, 'Room code').fill(code);
  await computer.button('Find my room').click();
  await expect(field(computer, 'Your name')).toHaveValue('');
  await field(computer, 'Your name').fill(name);
  await computer.button('Join').click();
}

/** Each pupil sits at the next computer along, and the teacher lets them all in. */
async function comeBack(teacher, classroom, code, computers, week) {
  const pupils = NAMES.map((_, index) => computers[(index + week - 1) % computers.length]);
  for (const [index, pupil] of pupils.entries()) {
    await typeName(pupil, classroom, code, NAMES[index]);
    await pupil.button('Ask my teacher').click();
    await expect(pupil.page.getByText('Waiting for your teacher')).toBeVisible();
  }
  await expect(teacher.page.getByText('3 asking to come in')).toBeVisible();
  if (week === 2) for (const { page } of [teacher, pupils[0]]) await audit(page);
  for (const [index, pupil] of pupils.entries()) {
    const button = teacher.button(`Let ${NAMES[index]} in`);
    expect(await picturesIn(teacher.page.getByRole('listitem').filter({ has: button }))).toEqual(
      await picturesIn(pupil.page),
    );
    await button.click();
    await expect(field(pupil, 'Your part')).toBeVisible();
  }
  await teacher.button('Close').click();
  return pupils;
}

async function signOut(pupil) {
  await pupil.button('Sign out').click();
  await expect(field(pupil, 'Room code')).toBeVisible();
}

test('a class keeps its work, its ticks and its comments for three weeks @slow', async ({ classroom }) => {
  test.setTimeout(400_000);
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  await field(teacher, 'New class').fill('7B');
  await teacher.button('Make class').click();
  await expect(teacher.page.getByRole('region', { name: '7B' })).toBeVisible();
  const computers = [await classroom.visit('/'), await classroom.visit('/'), await classroom.visit('/')];

  await test.step('week 1: everyone joins by name, and Ana does a lesson', async () => {
    const code = await openRoom(teacher, classroom, 'Week 1');
    for (const [index, pupil] of computers.entries()) {
      await typeName(pupil, classroom, code, NAMES[index]);
      await pupil.write(codeOf(NAMES[index]));
    }
    const [ana, ben, chloe] = computers;
    await tab(ana, 'Lessons').click();
    await ana.button(/Your first note/).click();
    await ana.button('Check my work').click();
    await expect(ana.page.getByText('Well done!')).toBeVisible();
    await teacher.button('Close').click();
    await teacher.button('Desk').click();
    await expect(teacher.page.getByRole('listitem', { name: 'Ana' })).toContainText('Your first note done');
    for (const pupil of [ana, ben]) await signOut(pupil);

    // Chloe only closes her tab, and the next child opens the room's address.
    await expect(chloe.page.getByText('saved', { exact: true })).toBeVisible();
    const next = await chloe.page.context().newPage();
    await next.goto(chloe.page.url());
    await expect(next.getByRole('heading', { name: 'Who is at this computer?' })).toBeVisible();
    await expect(next.getByText('# by Chloe')).toHaveCount(0);
    await audit(next);
    await next.close();
  });

  await test.step('week 2: the teacher sets a task, and the class carries on and hands it in', async () => {
    await teacher.page.goto(classroom.url('/teach'));
    await link(teacher, '3 pupils').click();
    await link(teacher, 'Tasks').click();
    await teacher.button('New task').click();
    await field(teacher, 'Title').fill('Rain');
    await field(teacher, 'What to do').fill('Make rain that never falls the same way twice.');
    await field(teacher, 'Starter code, if you want some').fill('play 72');
    for (const name of ['A loop', 'Chance', 'In a scale']) await teacher.page.getByRole('checkbox', { name }).check();
    await audit(teacher.page);
    await teacher.button('Set the task').click();
    await expect(teacher.page.getByText('Every note is in C major')).toBeVisible();

    const pupils = await comeBack(teacher, classroom, await openRoom(teacher, classroom, 'Week 2'), computers, 2);
    for (const [index, pupil] of pupils.entries()) {
      await pupil.button('Carry on from last time').click();
      await expect.poll(() => pupil.text()).toBe(codeOf(NAMES[index]));
      await tab(pupil, 'Lessons').click();
    }
    const [ana, ben] = pupils;
    await expect(ana.button(/Your first note/).getByRole('img', { name: 'done' })).toBeVisible();
    for (const [pupil, code] of [
      [ana, RAIN],
      [ben, 'play 72\nplay 73'],
    ]) {
      await pupil.button(/Rain/).click();
      await pupil.button('Use this code').click();
      await expect(pupil.button('Tab 2')).toHaveAttribute('aria-current', 'true');
      await pupil.write(code);
      await pupil.button('Hand in').click();
      await expect(pupil.page.getByText('Your teacher has it.')).toBeVisible();
    }
    await expect(ben.page.getByText('Line 2 plays 73, which is not in it.')).toBeVisible();
    for (const pupil of pupils) await signOut(pupil);
  });

  await test.step('between lessons: the teacher hears the work, and answers it', async () => {
    await teacher.page.goto(classroom.url('/teach'));
    await link(teacher, 'Progress 2 handed in').click();
    await expect(teacher.page.getByRole('row', { name: /^Ana Handed in Done/ })).toBeVisible();
    await audit(teacher.page);
    await link(teacher, 'Rain').click();
    await expect(teacher.page.getByRole('list', { name: 'Code' })).toContainText('live_loop :rain');
    await teacher.page.keyboard.press('h');
    await teacher.hears(3);
    await teacher.page.keyboard.press('h');
    await teacher.button('Mark it done').click();
    await expect(teacher.page.getByRole('heading', { name: /^Ben/ })).toBeVisible();
    await teacher.button('Comment on line 2').click();
    await teacher.page.keyboard.type('This one is a black key.');
    await teacher.button('Return it').click();
    await expect(link(teacher, 'Ben Returned')).toBeVisible();
    await audit(teacher.page);
    await teacher.page.keyboard.press('p');
    await expect(teacher.page.getByRole('heading', { name: /^Ana/ })).toBeVisible();
    await teacher.page.keyboard.press('n');
    await expect(teacher.page.getByRole('heading', { name: /^Ben/ })).toBeVisible();
  });

  await test.step('week 3: Ben reads his comment, and everyone has all their code', async () => {
    const [ana, ben, chloe] = await comeBack(
      teacher,
      classroom,
      await openRoom(teacher, classroom, 'Week 3'),
      computers,
      3,
    );
    await tab(ben, 'Lessons 1 new comment').click();
    await ben.button(/Rain/).click();
    await expect(ben.page.getByText('This one is a black key.')).toBeVisible();
    await expect(tab(ben, 'new comment')).toHaveCount(0);
    await ben.button('Open what I handed in').click();
    await ben.write(RAIN);
    await ben.button('Hand in').click();
    await expect(ben.page.getByText('Well done!')).toBeVisible();

    await chloe.button('My work').click();
    await expect(chloe.button(/# by Chloe/)).toHaveCount(2);
    await audit(chloe.page);
    await chloe
      .button(/# by Chloe/)
      .last()
      .click();
    await expect.poll(() => chloe.text()).toBe(codeOf('Chloe'));

    await ana.button('My work').click();
    await link(ana, 'My pieces, tasks and comments').click();
    await expect(ana.button(/Rain/).getByRole('img', { name: 'done' })).toBeVisible();
    await ben.page.goto(classroom.url('/me'));
    await expect(ben.page.getByRole('region', { name: 'Comments' })).toContainText('black key');
    await audit(ben.page);
    await ana.button(/live_loop :rain/).click();
    await expect(ana.page.getByRole('heading', { name: 'My own space' })).toBeVisible();
    await expect.poll(() => ana.text()).toBe(RAIN);
    await ana.button('Run').click();
    await ana.hears(2);

    await teacher.page.goto(classroom.url('/teach'));
    await link(teacher, 'Progress 1 handed in').click();
    const sheet = String(await teacher.downloaded(() => link(teacher, 'Marks as CSV').click()));
    expect(
      sheet
        .trim()
        .split('\r\n')
        .slice(1)
        .map((row) => row.split(','))
        .map((row) => [row[0], row[2], row[1]]),
    ).toEqual([
      ['Ana', 'Done', 'Done'],
      ['Ben', 'Not started', 'Handed in'],
      ['Chloe', 'Not started', 'Not started'],
    ]);
  });
});
