// Classes and their pupils.
export { admitPupil, admitToClass, belongsTo, signedIn, type PupilInClass } from './admission.ts';
export { classRoutes } from './class-routes.ts';
export { listClassTeachers } from './class-teachers.ts';
export {
  createClass,
  listClasses,
  lockClass,
  noteUse,
  ownClass,
  requireMainTeacher,
  requireSpaceFor,
  taughtBy,
  teachersOfClass,
  WARNING_DAYS,
} from './classes.ts';
export { pupilRoutes } from './pupil-routes.ts';
export {
  addFormerNames,
  classOfPupil,
  createPupil,
  findBySecret,
  isInClass,
  listPupils,
  ownPupils,
  renamePupil,
  sameName,
  type ListedPupil,
} from './pupils.ts';
export { hashSecret } from './secrets.ts';
export { classTeacherRoutes } from './teacher-routes.ts';
