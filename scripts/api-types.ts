// Turns the routes' schemas into the types by which the page calls them.
import { mkdirSync, writeFileSync } from 'node:fs';
import openapiTypes, { astToString, type OpenAPI3 } from 'openapi-typescript';
import ts from 'typescript';
import { buildApp } from '../apps/server/src/start/app.ts';
import { databaseOn } from '../apps/server/src/base/database/database.ts';

const FOLDER = 'dist/api-types';
const PREFIX = '/api';

/** The app is never used, so it gets a database that cannot be reached and no workers. */
async function describeApi(): Promise<OpenAPI3> {
  const unused = (): never => {
    throw new Error('This app is built only to describe its routes.');
  };
  const db = databaseOn({ connect: unused, end: () => Promise.resolve() });
  const app = await buildApp({ db, workers: { take: unused, close: () => undefined }, logLevel: 'silent' });
  await app.ready();
  const document = app.swagger() as OpenAPI3;
  await app.close();
  return document;
}

export async function buildApiTypes(): Promise<void> {
  const document = await describeApi();
  const routes = Object.entries(document.paths ?? {}).filter(([path]) => path.startsWith(`${PREFIX}/`));
  const paths = Object.fromEntries(routes.map(([path, methods]) => [path.slice(PREFIX.length), methods]));
  const types = await openapiTypes(
    { ...document, paths },
    {
      // A field that has a default may be left out of a request.
      defaultNonNullable: false,
      inject: "import type { MessageValues } from '@tutti/words';",
      transform({ format, title }) {
        if (title === 'MessageValues') return ts.factory.createTypeReferenceNode(title);
        return format === 'binary' ? ts.factory.createTypeReferenceNode('Blob') : undefined;
      },
    },
  );
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/routes.d.ts`, astToString(types));
}
