// Built apart from the page, for browsers too old to read the rest. It tells them so.

/** `too-old-words.ts`, by language. */
declare const TOO_OLD: Record<string, string[]>;

const MIXED_COLOUR_CODE = 'color-mix(in srgb, red, blue)';
const STYLE_CODE = 'max-width: 32em; margin: 20vh auto; padding: 0 1em; font: 20px/1.5 sans-serif';

/** The newest thing that Tutti needs of each engine. */
function isNewEnough(): boolean {
  try {
    const safari = new RegExp('(?<=a)b').test('ab');
    const firefox = 'Segmenter' in Intl;
    const chrome = CSS.supports('color', MIXED_COLOUR_CODE) && 'toSorted' in Array.prototype;
    return safari && firefox && chrome;
  } catch {
    return false;
  }
}

function paragraph(tag: string, text: string): HTMLElement {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

const app = document.getElementById('app');
if (app && !isNewEnough()) {
  const message = document.createElement('main');
  const words = TOO_OLD[navigator.language] || TOO_OLD[navigator.language.split('-')[0]!] || TOO_OLD.en!;
  message.style.cssText = STYLE_CODE;
  message.dir = 'auto';
  words.forEach((text, index) => message.appendChild(paragraph(index === 0 ? 'h1' : 'p', text)));
  // Without its element, the page itself does not start.
  document.body.replaceChild(message, app);
}
