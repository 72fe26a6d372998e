// The screens of a competition that the main browser test does not reach, in the dark theme.
import { audit, expect, test } from '../support/classroom.ts';
import { call, field, link, sees } from '../support/competition.ts';

const TUNE = '# for zazou\n8.times do\n  play 60\n  sleep 0.25\n  play 67\n  sleep 0.25\nend\n';

test('a band enters, is sent back, enters again and gets a certificate each @slow', async ({ classroom }) => {
  const teacher = await classroom.teacher();
  const dark = ({ page }) => page.emulateMedia({ colorScheme: 'dark' });
  const roomPath = new URL(teacher.page.url()).pathname;
  await dark(teacher);
  await teacher.page.goto(classroom.url('/teach/competitions'));
  await sees(teacher, 'Set a theme and some rules');
  await audit(teacher.page);
  await link(teacher, 'New competition').click();
  await field(teacher, 'Title').fill('Duets');
  await teacher.button('One-lesson challenge').click();
  await expect(teacher.page.getByRole('status')).toContainText('The deadline is now');
  await field(teacher, 'Shortest, in seconds').fill('31');
  await teacher.button('Make the competition').click();
  await sees(teacher, 'The shortest length is above the longest.');
  await field(teacher, 'Shortest, in seconds').fill('');
  await field(teacher, 'Fewest different sounds').fill('2');
  await teacher.button('Make the competition').click();
  await sees(teacher, 'Pupils of Demonstration find it');
  const home = teacher.page.url().replace(/\/$/, '');

  const [ana, ben] = [await classroom.pupil('Ana'), await classroom.pupil('Ben')];
  await teacher.page.goto(classroom.url(roomPath));
  await teacher.button(/^Desk/).click();
  await teacher.button('Bands').click();
  await teacher.button('Put them in pairs').click();
  await expect(teacher.page.getByRole('img', { name: 'band 1' })).toHaveCount(2);
  await teacher.page.goto(`${home}/entries`);
  await sees(teacher, 'Your pupils have entered nothing yet.');

  await dark(ana);
  await ana.page.getByRole('tab', { name: 'Competition' }).click();
  await ana.write(TUNE);
  await sees(ana, '1 rule still to meet.');
  await ana.button('Save and enter').click();
  await field(ana, 'Title').fill('Duet');
  await field(ana, 'Ben’s part').uncheck();
  await ana.button('Save').click();
  await ana.button('Enter the competition').click();
  await sees(ana, 'cannot be entered yet. At least 2 different sounds: It has 1.');
  await audit(ana.page);
  await ana.page.keyboard.press('Escape');

  async function enterDuet() {
    await ana.button('Save and enter').click();
    await field(ana, 'Title').fill('Duet');
    await ana.button('Save').click();
    await ana.button('Enter the competition').dblclick();
    await sees(ana, 'Your entry is in.');
    await ana.page.keyboard.press('Escape');
  }
  await ben.write('sample :bd_haus\n');
  await sees(ana, 'It is by 2 pupils.');
  await sees(ana, 'Your piece keeps every rule.');
  await enterDuet();

  await teacher.page.reload();
  await link(teacher, 'Entry 1: Duet').click();
  await teacher.button('Send back').click();
  await field(teacher, 'Tell the pupils why').fill('More drums, please.');
  await teacher.page.getByRole('dialog').getByRole('button', { name: 'Send back' }).click();
  await sees(teacher, 'Sent back');
  await ben.page.getByRole('tab', { name: 'Competition' }).click();
  await sees(ben, 'More drums, please.');
  await enterDuet();

  const cleo = await classroom.pupil('Cleo');
  await cleo.write(`${TUNE}sample :bd_tek\n`);
  await cleo.more('Save as a piece');
  await field(cleo, 'Title').fill('All mine');
  await cleo.button('Save').click();
  await cleo.page.getByText('Enter this version in Duets').click();
  await cleo.button('Enter the competition').click();
  await sees(cleo, 'Your entry is in.');
  await audit(cleo.page);

  await link(teacher, 'Entries').click();
  await link(teacher, 'Overview').click();
  await teacher.button(/^Close entries/).click();
  await expect(teacher.page.getByRole('dialog')).toContainText('2 entries still wait');
  await teacher.page.keyboard.press('Escape');
  await link(teacher, /^Your pupils/).click();
  await teacher.button('Approve entry 3').click();
  await link(teacher, 'Entry 2: Duet').click();
  await teacher.button('Approve').click();
  await field(teacher, 'Show it as judges see it').check();
  await field(teacher, /^More words to hide/).fill('Zazou');
  await teacher.button('Hide them').click();
  await sees(teacher, '# for ▒▒▒');
  await audit(teacher.page);
  await teacher.page.goto(`${home}/near-copies`);
  await expect(teacher.page.getByRole('listitem')).toHaveText([/All mine.*\d+% like.*Duet/]);
  await audit(teacher.page);

  await link(teacher, 'Settings').click();
  await field(teacher, 'Most lines of code').fill('5');
  await teacher.button('Save changes').click();
  await sees(teacher, 'can be eased but not tightened');
  await call(teacher, `${new URL(home).pathname.replace('/teach', '')}/close`);
  await link(teacher, 'Results').click();
  await teacher.button('Publish the results').click();
  await expect(teacher.page.getByRole('dialog')).toContainText('2 entries have no score');
  await audit(teacher.page);
  await teacher.button('Publish anyway').click();
  await link(teacher, 'Gallery').click();
  await field(teacher, 'Show them all').check();
  await teacher.button('Save the gallery').click();
  await sees(teacher, 'The gallery has 2 of your pupils’ entries.');
  await audit(teacher.page);
  await link(teacher, 'Results').click();
  await link(teacher, 'Certificates').click();
  await expect(teacher.page.getByRole('article')).toHaveText([/Ana.*with Ben/, /Ben.*with Ana/, /Cleo/]);
  await audit(teacher.page);
  expect((await teacher.page.pdf({ preferCSSPageSize: true })).toString('latin1')).toContain('/Count 3\n');

  await ben.page.goto(classroom.url('/judge/lost'));
  await sees(ben, 'Ask the organiser for a new one');
  await ben.page.goto(classroom.url('/teach/competitions/join/abc'));
  await sees(ben, 'Teacher sign-in');
});
