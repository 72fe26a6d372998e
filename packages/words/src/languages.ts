export interface LanguageInfo {
  /** Such as `fr` or `pt-BR`. */
  tag: string;
  /** In the language itself. */
  name: string;
  isModelTranslated: boolean;
}

const baseOf = (tag: string): string => tag.toLowerCase().split(/[-_]/)[0] ?? '';

/** The first of the wanted languages that is offered, exactly or for another region. */
export function bestLanguage(wanted: readonly string[], offered: readonly string[]): string | undefined {
  for (const tag of wanted) {
    const found =
      offered.find((other) => other.toLowerCase() === tag.toLowerCase()) ??
      offered.find((other) => other === baseOf(tag)) ??
      offered.find((other) => baseOf(other) === baseOf(tag));
    if (found) return found;
  }
  return undefined;
}
