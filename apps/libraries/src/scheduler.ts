// `tutti-live/scheduler`
export * from '@tutti/scheduler';
export { Fraction } from '@tutti/time';
