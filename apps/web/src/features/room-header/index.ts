export { BeatCounter, InTime } from './indicators.tsx';
export { RoomHeader } from './room-header.tsx';
export { SpeakerChoice } from './speaker-choice.tsx';
