// Rooms that somebody is in: their sockets, requests and music.
export { machineSeconds } from './music/room-clock.ts';
export { WorkerPool, type WorkerSource } from './music/worker-pool.ts';
export { LiveRoom } from './room/live-room.ts';
export { LiveRooms } from './room/live-rooms.ts';
export type { JamRecords, RecordedRoom, RunRecords } from './room/services.ts';
export { attachSockets, onWebSocket } from './sockets/attach-sockets.ts';
export { broadcasterOf } from './sockets/broadcast.ts';
export { limitControlFrames } from './sockets/control-frames.ts';
export { serveRooms } from './sockets/serve-rooms.ts';
export { partTextRoute } from './sockets/text-route.ts';
export { usualRoomLimit } from './room/capacity.ts';
