import { Store } from './store.ts';

export type Theme = 'auto' | 'light' | 'dark' | 'contrast';

/** What belongs to this device rather than to a person or a room. */
export interface Preferences {
  theme: Theme;
  /** Chosen while nobody was signed in. Empty follows the browser. */
  language: string;
  codeSize: number;
  /** 0 to 1. Nothing that a program does changes it. */
  volume: number;
  /** Sound is sent this much earlier, for a speaker that is slower than the browser knows. */
  trimMs: number;
  /** The lessons that have been done on this device, and by whom. */
  lessonsDone: string;
}

export const CODE_SIZES = { min: 12, max: 36 };

const KEY = 'tutti.preferences';
const DEFAULTS: Preferences = { theme: 'auto', language: '', codeSize: 18, volume: 1, trimMs: 0, lessonsDone: '' };

function stored(): Preferences {
  try {
    const saved = Object.entries(JSON.parse(localStorage.getItem(KEY) ?? '{}') as object);
    const fitting = saved.filter(([key, value]) => typeof value === typeof DEFAULTS[key as keyof Preferences]);
    return { ...DEFAULTS, ...Object.fromEntries(fitting) };
  } catch {
    return DEFAULTS;
  }
}

export const preferences = new Store(stored());

preferences.subscribe(() => {
  try {
    localStorage.setItem(KEY, JSON.stringify(preferences.get()));
  } catch {
    // Some schools turn storage off. The choice then lasts until the tab is closed.
  }
});

/** Keeps the page's theme and code size in step with the preferences and the system's. */
export function applyAppearance(): void {
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const contrast = matchMedia('(prefers-contrast: more)');
  const apply = (): void => {
    const { theme, codeSize } = preferences.get();
    const shade = dark.matches ? 'dark' : 'light';
    const system = contrast.matches ? 'contrast' : shade;
    document.documentElement.dataset.theme = theme === 'auto' ? system : theme;
    document.documentElement.style.setProperty('--code-size', `${codeSize}px`);
  };
  apply();
  preferences.subscribe(apply);
  for (const query of [dark, contrast]) query.addEventListener('change', apply);
}
