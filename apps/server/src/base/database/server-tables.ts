export interface ServerTables {
  servers: { id: string; address: string; renewedAt: Date };
  /** `stage` is the handover: what the room is playing, for the next owner. `token` tells one waking of the room from the next. */
  roomLeases: {
    roomId: string;
    serverId: string | null;
    token: string | null;
    stage: Uint8Array | null;
    stagedAt: Date | null;
  };
}
