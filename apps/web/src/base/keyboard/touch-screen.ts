/** Whether a finger is the main pointer, as on a tablet or a phone but not on a laptop that can also be touched. */
export const isTouchScreen = (): boolean => matchMedia('(pointer: coarse)').matches;
