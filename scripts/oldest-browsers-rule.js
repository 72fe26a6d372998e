// An ESLint rule. The build lowers syntax and styles for the oldest browsers, but cannot give them an API that they lack.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
/** @type {import('@mdn/browser-compat-data').CompatData} */
const tables = require('@mdn/browser-compat-data');
const { api, javascript } = tables;
/** @type {Record<string, number>} */
const oldest = require('../apps/web/oldest-browsers.json');

/**
 * The oldest browsers that lack a feature of MDN's tables.
 * @param {import('@mdn/browser-compat-data').Identifier | undefined} feature
 * @returns {string[]}
 */
function lacking(feature) {
  const support = new Map(Object.entries(feature?.__compat?.support ?? {}));
  const names = Object.keys(oldest).filter((browser) => {
    const statements = [support.get(browser) ?? []].flat().filter(({ flags, prefix }) => !flags && !prefix);
    const since = statements.map(({ version_added }) => parseFloat(String(version_added).replace('≤', '')));
    return support.has(browser) && !since.some((version) => version <= Number(oldest[browser]));
  });
  return names.map((browser) => `${browser} ${oldest[browser]}`);
}

/**
 * A member's entry, or a global's, for what TypeScript's own libraries declare.
 * @param {import('typescript').Symbol | undefined} symbol
 * @returns {[string, import('@mdn/browser-compat-data').Identifier | undefined] | undefined}
 */
function featureOf(symbol) {
  const declaration = symbol?.valueDeclaration;
  if (!symbol || !declaration || !/\/typescript\/lib\/lib\./.test(declaration.getSourceFile().fileName))
    return undefined;
  const { name } = symbol;
  const parent = /** @type {import('typescript').InterfaceDeclaration} */ (declaration.parent);
  // A class's static members are declared in the type of its variable.
  const variable = /** @type {{ name?: { text: string } } | undefined} */ (
    parent.members && !parent.name ? parent.parent : undefined
  )?.name?.text;
  if (variable) return [`${variable}.${name}`, api[variable]?.[`${name}_static`]];
  const owner = parent.name?.text.replace(/^Readonly(?=Array|Map|Set)|Constructor$/, '');
  if (owner) return [`${owner}.${name}`, (api[owner] ?? javascript.builtins?.[owner])?.[name]];
  return [name, api[name] ?? api.Window?.[name] ?? javascript.builtins?.Intl?.[name]];
}

/** @type {import('eslint').Rule.RuleModule} */
export const oldestBrowsers = {
  meta: { type: 'problem', schema: [{ type: 'object', properties: { guarded: { type: 'string' } } }] },
  create(context) {
    /** @type {{ getSymbolAtLocation(node: object): import('typescript').Symbol | undefined }} */
    const services = context.sourceCode.parserServices;
    const guarded = new RegExp(context.options[0]?.guarded ?? '^$');
    /** @param {import('eslint').Rule.Node} node */
    const check = (node) => {
      const [name, feature] = featureOf(services.getSymbolAtLocation(node)) ?? [];
      const browsers = name && !guarded.test(name) ? lacking(feature) : [];
      if (browsers.length > 0) context.report({ node, message: `${name} is missing from ${browsers.join(' and ')}.` });
    };
    return { ':matches(MemberExpression, CallExpression, NewExpression) > Identifier': check };
  },
};
