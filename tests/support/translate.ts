/**
 * Does to a page what a browser's Translate does, now and after every change: each text node that is not marked
 * gives way to two `<font>` elements. The words stay the same.
 */
export function translatePage(manner: 'replace' | 'wrap' | 'merge') {
  function translate() {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) {
      const parent = text.parentElement;
      if (!parent?.translate || !text.data.trim() || parent.closest('font, script, noscript, textarea, option'))
        continue;
      const outer = document.createElement('font');
      const inner = outer.appendChild(document.createElement('font'));
      if (manner === 'wrap') {
        parent.insertBefore(outer, text);
        inner.appendChild(text);
        continue;
      }
      inner.textContent = text.data;
      parent.replaceChild(outer, text);
      while (manner === 'merge' && outer.nextSibling instanceof Text) {
        inner.textContent += outer.nextSibling.data;
        parent.removeChild(outer.nextSibling);
      }
    }
  }
  const start = () => {
    new MutationObserver(translate).observe(document.body, { childList: true, subtree: true, characterData: true });
    translate();
  };
  if (document.body) start();
  else addEventListener('DOMContentLoaded', start);
}
