// Built apart from the page, for browsers too old to read the rest. It tells them so.
import oldest from '../../oldest-browsers.json' with { type: 'json' };

/** The newest thing that Tutti needs of each engine. */
function isNewEnough(): boolean {
  try {
    const safari = new RegExp('(?<=a)b').test('ab');
    const firefox = 'Segmenter' in Intl;
    const chrome = CSS.supports('color', 'color-mix(in srgb, red, blue)') && 'toSorted' in Array.prototype;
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
  message.style.cssText = 'max-width: 32em; margin: 20vh auto; padding: 0 1em; font: 20px/1.5 sans-serif';
  message.appendChild(paragraph('h1', 'This browser is too old for Tutti'));
  message.appendChild(
    paragraph(
      'p',
      `Tutti needs Chrome or Edge ${oldest.chrome}, Firefox ${oldest.firefox}, Safari ${oldest.safari} (on an iPad, iPadOS ${oldest.safari}), or anything newer.`,
    ),
  );
  message.appendChild(paragraph('p', 'Ask your teacher to have it updated, or try another browser or computer.'));
  // Without its element, the page itself does not start.
  document.body.replaceChild(message, app);
}
