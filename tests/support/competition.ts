import { expect } from '@playwright/test';

export const link = ({ page }, name) => page.getByRole('link', { name, exact: typeof name === 'string' });
export const field = ({ page }, label) => page.getByLabel(label, { exact: typeof label === 'string' });
export const sees = ({ page }, words) => expect(page.getByText(words).first()).toBeVisible();

/** Posts to the API as the person whose page it is. */
export const call = ({ page }, path, body = {}) =>
  page.evaluate(
    async ([path, body]) => {
      const headers = { 'content-type': 'application/json' };
      return (await fetch(`/api${path}`, { method: 'POST', headers, body: JSON.stringify(body) })).json();
    },
    [path, body],
  );

export async function score(judge, value, feedback) {
  for (const name of [/^Sound/, /^Code/, /^Theme/])
    await judge.page.getByRole('group', { name }).getByLabel(`${value}`, { exact: true }).check();
  await field(judge, 'Feedback').fill(feedback);
}
