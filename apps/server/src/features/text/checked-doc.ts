import { createContext, Script } from 'node:vm';
import { FRONT, WORKSPACES, workspaceText } from '@tutti/protocol';
import * as Y from 'yjs';

export interface Change {
  update: Uint8Array;
  /** For each workspace that changed, how many characters it lost. */
  losses: Map<number, number>;
}

/** The update builds on others that have not arrived. */
export class Incomplete extends Error {}
export class TooSlow extends Error {}

const HISTORY_LENGTH = 100;
/** Far beyond a lifetime's typing, and far below where sums of clocks stop being exact. */
const CLOCK_LIMIT = 2 ** 40;
/** An update within both of these is merged without the time limit, which starts a thread each time. */
const SMALL = { bytes: 4096, ranges: 32 };
/** Merging can take the square of an update's size, and every room on the server would wait. */
const MERGE_LIMIT_MS = 300;

const caller = new Script('work()');
const context = createContext({ work: undefined });

/** `vm` is used only for its time limit, which can interrupt code that never yields. */
function withinTimeLimit(work: () => void): void {
  try {
    caller.runInContext(Object.assign(context, { work }), { timeout: MERGE_LIMIT_MS });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new TooSlow() : error;
  } finally {
    context.work = undefined;
  }
}

/** How many ranges an update adds or deletes. Yjs applies an update while it reads it, and trusts the counts in it. */
function checkedRanges(update: Uint8Array): number {
  const { structs, ds } = Y.decodeUpdate(update);
  const ranges = [...structs, ...[...ds.clients.values()].flat().map(({ len }) => ({ length: len }))];
  if (!ranges.every(({ length }) => length > 0 && length < CLOCK_LIMIT)) throw new Error('An impossible length.');
  return ranges.length;
}

/** A part's Y.Doc that takes a change whole or not at all, and never holds what an editor could not show. */
export class CheckedDoc {
  doc!: Y.Doc;
  /** Updates that make the document as it stands. Yjs cannot undo a bad one, so it is built again from these. */
  private history: Uint8Array[];
  private made: Partial<Change> & Pick<Change, 'losses'> = { losses: new Map() };

  constructor(stored: Uint8Array[]) {
    this.history = [...stored];
    this.rebuild();
  }

  workspace(workspace: number): Y.Text {
    return this.doc.getText(workspaceText(workspace));
  }

  /** Takes a browser's update. It returns nothing if all of it was known. */
  merge(update: Uint8Array): Change | undefined {
    const apply = (): void => {
      Y.applyUpdate(this.doc, update);
      if (this.doc.store.pendingStructs ?? this.doc.store.pendingDs) throw new Incomplete();
    };
    return this.change(() => {
      if (update.length <= SMALL.bytes && checkedRanges(update) <= SMALL.ranges) return apply();
      withinTimeLimit(() => {
        checkedRanges(update);
        apply();
      });
    });
  }

  change(work: () => void): Change | undefined {
    this.made = { losses: new Map() };
    try {
      work();
    } catch (error) {
      this.rebuild();
      throw error;
    }
    const { update, losses } = this.made;
    if (!update) return undefined;
    if (this.history.push(update) > HISTORY_LENGTH) this.history = [Y.encodeStateAsUpdate(this.doc)];
    return { update, losses };
  }

  private rebuild(): void {
    const doc = (this.doc = new Y.Doc());
    const texts = WORKSPACES.map((workspace) => this.workspace(workspace));
    const view = doc.getMap(FRONT.map);
    doc.transact(() => this.history.forEach((update) => Y.applyUpdate(doc, update)));

    const belongs = ({ parent, parentSub, content }: Y.Item): boolean =>
      parent === view
        ? parentSub === FRONT.key && (content instanceof Y.ContentDeleted || isNumber(content))
        : texts.includes(parent as Y.Text) &&
          parentSub === null &&
          (content instanceof Y.ContentString || content instanceof Y.ContentDeleted);
    doc.on('beforeObserverCalls', (transaction) => {
      if (!newItems(transaction).every(belongs)) throw new Error('A part holds only text.');
    });
    texts.forEach((text, workspace) =>
      text.observe(({ delta }) => {
        const lost = delta.reduce((sum, step) => sum + (step.delete ?? 0), 0);
        this.made.losses.set(workspace, lost);
      }),
    );
    doc.on('update', (update) => (this.made.update = update));
  }
}

const isNumber = (content: Y.Item['content']): boolean =>
  content instanceof Y.ContentAny && content.arr.every((value) => typeof value === 'number');

function newItems({ doc, beforeState, afterState }: Y.Transaction): Y.Item[] {
  return [...afterState].flatMap(([client, clock]) => {
    const from = beforeState.get(client) ?? 0;
    const structs = doc.store.clients.get(client) ?? [];
    if (clock === from) return [];
    if (clock > CLOCK_LIMIT || !Number.isSafeInteger(client)) throw new Error('An impossible clock.');
    return structs.slice(Y.findIndexSS(structs, from)).filter((struct) => struct instanceof Y.Item);
  });
}
