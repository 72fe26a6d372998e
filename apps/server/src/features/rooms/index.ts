// Rooms and parts as they are stored, and who may enter them.
export { admit, admitToPart, admitWithPart, ROOM_CLOSED, ROOM_DELETED, whyShutOut } from './admission.ts';
export { createPart, ensurePart, findPart, listParts, updatePart, type StoredPart } from './parts.ts';
export { createRoom, ensureOwnSpace, findRoom, setStarter, updateRoom, type StoredRoom } from './rooms.ts';
export { roomRoutes } from './routes.ts';
