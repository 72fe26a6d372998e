// `tutti-live/tiles`
export * from '@tutti/tiles';
export { Fraction } from '@tutti/time';
