import type { KeyboardEvent } from 'react';

/** On a card's button, the arrow keys go to the same button of the card beside, above or below it. */
export function stepBetweenCards(event: KeyboardEvent<HTMLElement>): void {
  const { currentTarget: list, target, key } = event;
  if (!(target instanceof HTMLButtonElement) || event.altKey || event.ctrlKey || event.metaKey) return;
  const columns = getComputedStyle(list).gridTemplateColumns.split(' ').length;
  const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns }[key];
  if (step === undefined) return;
  const cards = [...list.children];
  const next = cards[cards.findIndex((card) => card.contains(target)) + step];
  const buttons = [...(next?.querySelectorAll('button') ?? [])];
  (buttons.find(({ title }) => title === target.title) ?? buttons[0])?.focus();
  event.preventDefault();
}
