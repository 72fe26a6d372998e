import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser';

export const parseMessage = (message: string): MessageFormatElement[] =>
  parse(message, { ignoreTag: !message.includes('</') });

function* allElements(elements: MessageFormatElement[]): Generator<MessageFormatElement> {
  for (const element of elements) {
    yield element;
    if ('children' in element) yield* allElements(element.children);
    if ('options' in element) for (const { value } of Object.values(element.options)) yield* allElements(value);
  }
}

/** The names of a message's values and tags. */
export function valueNames(message: string): string[] {
  const named = [...allElements(parseMessage(message))].flatMap((element) =>
    element.type === TYPE.literal || element.type === TYPE.pound ? [] : [element.value],
  );
  return [...new Set(named)].sort();
}

/** What a translation must keep: each value, each tag, and the cases of each `select`. */
function shapeOf(message: string): string {
  const marks = [...allElements(parseMessage(message))].flatMap((element) => {
    if (element.type === TYPE.tag) return [`<${element.value}>`];
    return element.type === TYPE.select ? Object.keys(element.options).map((key) => `${element.value}=${key}`) : [];
  });
  return [...new Set([...valueNames(message), ...marks])].sort().join(', ');
}

/** Why a translation cannot stand for its source, if it cannot. */
export function misfit(source: string, translation: string): string | undefined {
  try {
    const [wanted, found] = [shapeOf(source), shapeOf(translation)];
    return wanted === found ? undefined : `it has the values (${found}), and the English has (${wanted})`;
  } catch (error) {
    return `it is not a valid ICU message (${(error as Error).message})`;
  }
}
