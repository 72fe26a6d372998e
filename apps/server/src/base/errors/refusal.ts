/** A request that is turned down, in words that can be shown to whoever made it. */
export class Refusal extends Error {
  constructor(
    readonly statusCode: 400 | 401 | 403 | 404 | 409 | 410 | 413 | 429 | 503,
    message: string,
  ) {
    super(message);
  }
}

export const INTERNAL_FAULT = 'Something went wrong on the server. Try again in a moment.';
