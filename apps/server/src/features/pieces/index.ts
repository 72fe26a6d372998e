// Saved pieces and their versions.
export { admitToPieceOf } from './admission.ts';
export { dropBinnedVersions, listBinnedPieces } from './deleting.ts';
export { erasePiecesOf, examineAgain } from './erasing.ts';
export { pieceFileRoutes } from './file-routes.ts';
export { PieceProcess } from './piece-process.ts';
export { pieceRoutes } from './piece-routes.ts';
export { keepVersion, readVersion, type StoredVersion } from './piece-versions.ts';
export { NO_PIECE, versionsToExport } from './pieces.ts';
export { extentOf, playable, type Extent, type Playable } from './playable.ts';
