// The API's paths, and what each takes and answers. The build writes them from the routes' schemas.
import type { paths } from '../../../../../dist/api-types/routes.d.ts';

export type { paths as Routes };
export type Method = 'get' | 'post' | 'delete';

export type PathFor<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: unknown } ? P : never;
}[keyof paths];

type Operation<M extends Method, P extends keyof paths> = NonNullable<paths[P][M]>;

type Parameters<Op> = Op extends { parameters: infer Given } ? Pick<Given, keyof Given & ('path' | 'query')> : never;

type Body<Op> = Op extends { requestBody: { content: infer Content } }
  ? { body: Content[keyof Content] }
  : { body?: never };

type Success<Op> = Op extends { responses: { 200: { content: infer Content } } } ? Content[keyof Content] : unknown;

/** The values for the path's `{names}`, its query and its body. */
export type Input<M extends Method, P extends keyof paths> = Parameters<Operation<M, P>> & Body<Operation<M, P>>;

/** The input may be left out where nothing in it is required. */
export type InputArgs<M extends Method, P extends keyof paths> =
  object extends Input<M, P> ? [input?: Input<M, P>] : [input: Input<M, P>];

export type Reply<M extends Method, P extends keyof paths> = Success<Operation<M, P>>;
