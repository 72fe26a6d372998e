import { expect } from '@playwright/test';

const MOST_PRESSES = 60;

/** Expects Tab, or Shift+Tab if the target is earlier in the page, to reach it and to show where the focus is. */
export async function tabTo(target) {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < MOST_PRESSES; presses++) {
    const key = await target.evaluate((element) => {
      if (element === document.activeElement) return undefined;
      const isEarlier = element.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING;
      return isEarlier ? 'Shift+Tab' : 'Tab';
    });
    if (!key) break;
    await target.page().keyboard.press(key);
  }
  await expect(target).toBeFocused();
  await expect(target).toBeInViewport();
  await expect(target).not.toHaveCSS('outline-style', 'none');
}

export async function press(target, key = 'Enter') {
  await tabTo(target);
  await target.page().keyboard.press(key);
}

export async function typeIn(target, text) {
  await press(target, 'ControlOrMeta+a');
  await target.page().keyboard.type(text);
}
