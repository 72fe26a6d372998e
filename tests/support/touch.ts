export const TABLET = { width: 820, height: 1180 };
export const PHONE = { width: 390, height: 844 };

/** The options of a browser context that is used by finger. */
export const touchScreen = (viewport) => ({ viewport, hasTouch: true, isMobile: true });

/** Imitates an on-screen keyboard as Android shows it: the page gets shorter. */
export const raiseKeyboard = (page, { width, height }) =>
  page.setViewportSize({ width, height: height - (width < 500 ? 400 : 420) });
