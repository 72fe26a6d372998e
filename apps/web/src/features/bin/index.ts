export { Bin } from './bin.tsx';
export { IdleClasses } from './idle-classes.tsx';
