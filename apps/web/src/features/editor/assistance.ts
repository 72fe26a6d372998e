import { autocompletion, completionKeymap, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import { Prec, type Extension } from '@codemirror/state';
import { hoverTooltip, keymap } from '@codemirror/view';
import type { FunctionHelp } from '@tutti/lang';
import { takesLetter } from '../../base/keyboard/shortcuts.ts';
import { EVERYDAY, signature, type Catalogue } from '../../base/language/catalogue.ts';
import { say } from '../../base/words/translate.ts';
import { suggest } from './suggestions.ts';
import './help-card.css';

function helpCard(help: FunctionHelp): HTMLElement {
  const card = Object.assign(document.createElement('div'), { translate: true });
  card.className = 'help-card';
  for (const [tag, text] of [
    ['code', signature(help)],
    ['p', say(help.summary)],
    ['pre', help.example],
  ] as const) {
    card.append(
      Object.assign(document.createElement(tag), {
        textContent: text,
        translate: tag === 'p',
        dir: tag === 'p' ? document.documentElement.dir : 'ltr',
      }),
    );
  }
  return card;
}

/** Completion, and help on hover. */
export function assistance(catalogue: () => Catalogue | undefined): Extension {
  const helpFor = (name: string): FunctionHelp | undefined => catalogue()?.functions.find((help) => help.name === name);

  const complete: CompletionSource = ({ state, pos }) => {
    const names = catalogue();
    const found = names && suggest(state.doc.toString(), pos, names);
    if (!found) return null;
    const options = found.labels.map((label): Completion => {
      const help = found.kind === 'function' ? helpFor(label) : undefined;
      const apply = found.kind === 'opt' ? `${label} ` : label;
      return {
        label,
        apply,
        boost: EVERYDAY.includes(label) ? 99 - EVERYDAY.indexOf(label) : 0,
        info: help && (() => helpCard(help)),
      };
    });
    return { from: pos - found.typed, options };
  };

  const hover = hoverTooltip(
    ({ state }, pos) => {
      const word = state.wordAt(pos);
      const around = word && state.sliceDoc(Math.max(0, word.from - 1), word.to + 1);
      const help = word && !/^:|:$/.test(around ?? '') && helpFor(state.sliceDoc(word.from, word.to));
      return help ? { pos: word.from, end: word.to, create: () => ({ dom: helpCard(help) }) } : null;
    },
    { hoverTime: 600, hideOnChange: true },
  );

  // Nothing is selected at first, so that Enter at the end of a line always makes a new line.
  return [
    autocompletion({ override: [complete], selectOnOpen: false, icons: false, defaultKeymap: false }),
    Prec.highest(keymap.of(completionKeymap.filter((binding) => !takesLetter(binding)))),
    hover,
  ];
}
