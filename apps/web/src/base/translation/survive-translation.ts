// A browser's Translate swaps each text node for elements of its own. React still holds the old node, so its next
// removal or insertion there would throw, and its next change of that text would go unseen. So we note what stands in
// for each text node, and put the node back just before React touches it. Translate then does that text again.

interface Swap {
  standIn: ChildNode;
  /** Neighbouring text nodes may be translated as one. */
  originals: Text[];
}

const swaps = new WeakMap<Node, Swap>();

const isFont = (node: Node | null): node is HTMLElement => node?.nodeName === 'FONT';
const textsIn = (nodes: NodeList): Text[] => [...nodes].filter((node) => node instanceof Text);

/** A swap is one replacement, or an insertion with removals just after or just before it. */
function noteSwaps(all: MutationRecord[]): void {
  const records = all.filter(({ target }) => !isFont(target));
  let last: { parent: Node; swap: Swap } | undefined;
  let unclaimed: { parent: Node; texts: Text[] } | undefined;
  const claim = (swap: Swap, texts: Text[]): void => {
    swap.originals.push(...texts);
    for (const text of texts) swaps.set(text, swap);
  };

  for (const [index, record] of records.entries()) {
    const { target: parent, addedNodes, removedNodes } = record;
    const removed = textsIn(removedNodes);
    const standIn = [...addedNodes].find((node) => isFont(node) || (node instanceof Text && removed.length > 0));
    const isBeside = (other: MutationRecord | undefined, node: Node | undefined): boolean =>
      other?.addedNodes.length === 0 && [other.previousSibling, other.nextSibling].includes(node as ChildNode);
    if (standIn) {
      last = { parent, swap: { standIn: standIn as ChildNode, originals: [] } };
      const removesLater = isBeside(records[index + 1], standIn);
      const earlier = unclaimed?.parent === parent && removed.length === 0 && !removesLater ? unclaimed.texts : [];
      claim(last.swap, [...earlier, ...removed]);
      unclaimed = undefined;
    } else if (last?.parent === parent && isBeside(record, last.swap.standIn)) claim(last.swap, removed);
    else if (removed.length > 0)
      unclaimed = { parent, texts: [...(unclaimed?.parent === parent ? unclaimed.texts : []), ...removed] };
  }
}

export function surviveTranslation(root: Element): void {
  const observer = new MutationObserver(noteSwaps);
  observer.observe(root, { childList: true, subtree: true });

  function putBack(node: Node): void {
    if (node.parentNode && !isFont(node.parentNode)) return;
    noteSwaps(observer.takeRecords());
    const swap = swaps.get(node);
    if (!swap) return;
    for (const original of swap.originals) swaps.delete(original);
    swap.standIn.replaceWith(...swap.originals);
    // That was no translation.
    observer.takeRecords();
  }

  /** The child of `parent` that is the node or, where Translate has wrapped it, holds it. */
  function childFor(parent: Node, node: Node): Node | null {
    if (node.parentNode !== parent) putBack(node);
    let child: Node | null = node;
    while (child && child.parentNode !== parent) child = child.parentNode;
    return child;
  }

  /* eslint-disable @typescript-eslint/unbound-method -- each is called on the node that its replacement is called on */
  const { removeChild, insertBefore } = Node.prototype;
  const nodeValue = Object.getOwnPropertyDescriptor(Node.prototype, 'nodeValue');
  /* eslint-enable @typescript-eslint/unbound-method */

  Node.prototype.removeChild = function <Child extends Node>(this: Node, child: Child): Child {
    if (child.parentNode !== this) putBack(child);
    if (child.parentNode) removeChild.call(child.parentNode, child);
    return child;
  };
  Node.prototype.insertBefore = function <Child extends Node>(this: Node, node: Child, before: Node | null): Child {
    insertBefore.call(this, node, before && childFor(this, before));
    return node;
  };
  Object.defineProperty(Node.prototype, 'nodeValue', {
    ...nodeValue,
    set(this: Node, value: string) {
      putBack(this);
      nodeValue?.set?.call(this, value);
    },
  });
}
