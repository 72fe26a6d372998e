/** The work failed for a reason that the message explains in full. The status is 1. */
export class PlainError extends Error {}
