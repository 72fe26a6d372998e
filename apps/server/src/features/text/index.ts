// Parts' shared text, and its history.
export { Documents, type TextConnection } from './documents.ts';
export { DOCUMENT_BYTES_LIMIT } from './part-document.ts';
export { addTabs, documentOf, loadUpdates, readTabs } from './part-updates.ts';
export { exportVersions, listTextVersions, readTextVersion } from './part-versions.ts';
export type { TextPeer } from './text-peer.ts';
export { updateStore, type UpdateStore } from './update-store.ts';
