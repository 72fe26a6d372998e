export { ClassListDialog } from './class-list-dialog.tsx';
