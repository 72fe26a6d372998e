import { audit, expect, test } from '../support/classroom.ts';
import { findTextFaults, namesIn, pseudoTranslations } from '../support/reader.ts';
import { tour } from '../support/tour.ts';

const [arabic, french, german, spanish] = ['ar', 'fr', 'de', 'es'].map((tag) => namesIn(tag));
const html = ({ page }) => page.locator('html');
const chooser = ({ page }) => page.locator('.language-button select, dialog select').first();

async function join({ page }, named, name) {
  await page.getByRole('textbox', { name: named('Your name') }).fill(name);
  await page.getByRole('button', { name: named('Join') }).click();
  await expect(page.getByRole('textbox', { name: named('Your part') })).toBeVisible();
}

test('one room holds a pupil in Arabic and a teacher in French, and each loads one language @slow', async ({
  classroom,
}) => {
  const loaded = [];
  const watch = async (context) =>
    context.on('request', (request) => loaded.push(/translation-(\w+)/.exec(request.url())?.[1]));
  const laila = await classroom.visit(classroom.server.path('join'), watch, { locale: 'ar-EG' });
  await join(laila, arabic, 'ليلى');
  await expect(html(laila)).toHaveAttribute('lang', 'ar');
  await expect(html(laila)).toHaveAttribute('dir', 'rtl');
  expect(loaded.filter(Boolean)).toEqual(['ar']);
  const editor = laila.page.locator('.cm-content');
  for (const part of [editor, laila.page.locator('.beat-gutter')]) await expect(part).toHaveCSS('direction', 'ltr');
  expect((await laila.page.locator('.side').boundingBox()).x).toBeLessThan((await editor.boundingBox()).x);

  await laila.page.getByRole('searchbox').fill('طبل');
  await expect(laila.page.locator('.side')).toContainText(/bd_|drum_/);

  const teacher = await classroom.visit(classroom.server.path('sign-in'), undefined, { locale: 'fr-CA' });
  await teacher.page.locator('a[href^="/teach/rooms/"]').first().click();
  await teacher.page.getByRole('button', { name: french('Desk') }).click();
  await editor.fill('play 60\nsleep [1, 0].map { |n| 1 / n }.sum');
  await laila.page.getByRole('button', { name: arabic('Run') }).click();
  await expect(teacher.page.locator('.desk')).toContainText(/divis.*(zéro|0)/);
  await laila.page.getByRole('tab', { name: arabic('Log') }).click();
  await expect(laila.page.locator('.bottom')).toContainText(/قسم/);
  expect(laila.events.find(({ kind }) => kind === 'error').diagnostic.message).toMatch(/divide/);
  for (const { page } of [laila, teacher]) await audit(page);
});

test("a class's language beats the browser's, and a pupil's own follows them to another computer @slow", async ({
  classroom,
}) => {
  const teacher = await classroom.visit(classroom.server.path('sign-in'));
  await teacher.page.locator('a[href^="/teach/classes/"]').first().click();
  await teacher.page.getByRole('link', { name: 'Teachers and settings' }).click();
  const ofClass = teacher.page.getByLabel('Pupils’ language');
  await expect(ofClass.locator('optgroup[label^="Model-translated"] option')).toHaveCount(5);
  await ofClass.selectOption('Deutsch');
  await expect(ofClass).toHaveValue('de');

  const ana = await classroom.visit(classroom.server.path('join'), undefined, { locale: 'fr' });
  await expect(html(ana)).toHaveAttribute('lang', 'de');
  await chooser(ana).selectOption('Español');
  await join(ana, spanish, 'Ana');
  await ana.page.getByRole('button', { name: spanish('Settings') }).click();
  await ana.page.context().setOffline(true);
  await chooser(ana).selectOption('English');
  await expect(chooser(ana)).toHaveJSProperty('validity.valid', false);
  await ana.page.context().setOffline(false);
  await ana.page.goto(classroom.url(classroom.server.path('join')));
  await expect(html(ana)).toHaveAttribute('lang', 'de');
  await ana.page.goto(classroom.url('/me'));
  await expect(chooser(ana)).toHaveValue('es');

  const cookies = await ana.page.context().cookies();
  const elsewhere = await classroom.visit('/me', (context) => context.addCookies(cookies), { locale: 'pt-BR' });
  await expect(html(elsewhere)).toHaveAttribute('lang', 'es');
  await elsewhere.page.goto(classroom.url(classroom.server.path('join')));
  await join(elsewhere, german, 'Ben');
  await expect(html(teacher)).toHaveAttribute('lang', 'en');

  await chooser(teacher).selectOption('Français');
  await teacher.page.getByRole('link', { name: french('Progress') }).click();
  const marks = teacher.page.getByRole('link', { name: french('Marks as CSV') });
  expect(String(await teacher.downloaded(() => marks.click()))).toMatch(/^.Élève,/);
});

test('a language that is not offered, or does not load, leaves the page in English @slow', async ({ classroom }) => {
  const block = (context) => context.route(/translation-/, (route) => route.abort());
  for (const locale of ['fi', 'ar']) {
    const visitor = await classroom.visit('/', block, { locale });
    await expect(visitor.button('Find my room')).toBeVisible();
    await expect(html(visitor)).toHaveAttribute('lang', 'en');
  }
});

/** What German's own dates and lists are made of. */
const FROM_INTL = ['und', 'oder', 'um', 'UTC', 'GMT'].concat(
  Array.from({ length: 12 }, (_, month) => new Date(2027, month, 1)).flatMap((date) =>
    [
      { month: 'long' },
      { month: 'short' },
      { month: 'short', day: 'numeric', weekday: 'short' },
      { weekday: 'long' },
    ].flatMap((form) => date.toLocaleDateString('de', form).match(/\p{L}+/gu)),
  ),
);
const NAMES_AND_CODE = 'Tutti example play sleep sample sync cue chord scale rrand beep MIDI'.split(' ');

test('in a pseudo-language that is 40% longer, no main screen has bare or clipped text @slow', async ({
  classroom,
}) => {
  test.setTimeout(400_000);
  const [everyone, staff] = ['everyone', 'staff'].map(pseudoTranslations);
  const inPlaceOfGerman = (context) =>
    context.route(/translation-/, (route) =>
      route.fulfill({ json: route.request().url().includes('-staff-') ? staff : everyone }),
    );
  const faults = new Map();
  await tour(classroom, {
    named: namesIn('de', { ...everyone, ...staff }),
    visit: (path) => classroom.visit(path, inPlaceOfGerman, { locale: 'de' }),
    async look({ page }, screen) {
      for (const [width, height] of [
        [820, 1180],
        [1366, 768],
      ]) {
        await page.setViewportSize({ width, height });
        const found = await page.evaluate(findTextFaults, [...FROM_INTL, ...NAMES_AND_CODE]);
        for (const fault of found) if (!faults.has(fault)) faults.set(fault, `${screen} at ${width}, ${fault}`);
      }
    },
  });
  expect([...faults.values()]).toEqual([]);
});

test('in each language, the words that Sounds and Help suggest find something @slow', async ({ classroom }) => {
  for (const locale of ['ar', 'de', 'es', 'fr', 'pt']) {
    const { page } = await classroom.visit('/alone', undefined, { locale });
    for (const tab of ['Sounds', 'Help']) {
      await page.getByRole('tab', { name: namesIn(locale)(tab) }).click();
      const ideas = page.locator('.search-ideas button');
      await expect(ideas.first()).toBeVisible();
      for (const idea of await ideas.allTextContents()) {
        await page.getByRole('searchbox').fill(idea);
        await expect(page.locator('.side [translate="no"]').first(), `${locale}: ${idea}`).toBeVisible();
      }
    }
    await page.close();
  }
});
