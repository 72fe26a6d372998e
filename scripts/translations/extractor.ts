// Shows Lingui where the messages are. Its own macros would need Babel in every build, test and benchmark.
import type { ExtractorType } from '@lingui/conf';
import { generateMessageId } from '@lingui/message-utils/generateMessageId';
import ts from 'typescript';

export interface SourceMessage {
  message: string;
  context?: string;
  line: number;
  /** The names of the values that the call gives, if it lists them. */
  given?: string[];
}

const MESSAGE_FUNCTIONS = new Set(['t', 'rich', 'named', 'msg', 'phrase']);
const THEIR_HOMES = /@tutti\/words|\/translate\.ts|\/name\.tsx|\/phrase\.ts/;
/** Where one of those functions passes its message on to another. */
const PASSED_ON = 'english';

function namesIn(values: ts.Expression | undefined): string[] | undefined {
  if (!values || values.getText() === 'undefined') return [];
  if (!ts.isObjectLiteralExpression(values) || values.properties.some(ts.isSpreadAssignment)) return undefined;
  return values.properties.map(({ name }) => name?.getText() ?? '');
}

/** Those that the file imports, or `msg` in its own home. Any other function of such a name is something else. */
function messageFunctionsOf({ statements, text }: ts.SourceFile): string[] {
  const imported = statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => THEIR_HOMES.test(moduleSpecifier.getText()))
    .flatMap(({ importClause }) => importClause?.getText().match(/\w+/g) ?? []);
  return text.includes('export function msg(') ? ['msg'] : imported.filter((name) => MESSAGE_FUNCTIONS.has(name));
}

function messagesInCode(file: string, code: string): SourceMessage[] {
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true);
  const functions = messageFunctionsOf(source);
  const found: SourceMessage[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && functions.includes(node.expression.getText())) {
      const [text, values, context] = node.arguments;
      const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
      if (text && ts.isStringLiteralLike(text) && (!context || ts.isStringLiteralLike(context))) {
        found.push({ message: text.text, context: context?.text, line, given: namesIn(values) });
      } else if (text?.getText() !== PASSED_ON) {
        throw new Error(`${file}:${line}: a message and its context must be literals, or they cannot be extracted.`);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found;
}

/** Each paragraph is a message, as the guide's page cuts it up. */
const messagesInGuide = (markdown: string): SourceMessage[] =>
  markdown
    .trim()
    .split(/\r?\n\r?\n/)
    .map((paragraph, index) => ({ message: paragraph.replaceAll('\r', ''), line: index + 1 }))
    .filter(({ message }) => !/^(!\[|```)/.test(message));

export const messagesIn = (file: string, content: string): SourceMessage[] =>
  file.endsWith('.md') ? messagesInGuide(content) : messagesInCode(file, content);

export const extractor: ExtractorType = {
  match: (file) => /\.(tsx?|md)$/.test(file),
  extract(file, content, onMessage) {
    for (const { message, context, line } of messagesIn(file, content)) {
      onMessage({ id: generateMessageId(message, context), message, context, origin: [file, line] });
    }
  },
};
