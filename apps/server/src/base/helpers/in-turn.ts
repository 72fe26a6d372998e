export type InTurn = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** Makes a queue that starts each piece of work when the one before has ended, however that ended. */
export function takingTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const done = last.then(work);
    last = done.catch(() => undefined);
    return done;
  };
}
