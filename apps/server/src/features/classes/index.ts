// Classes and their pupils.
export { admitToClass, belongsTo, signedIn } from './admission.ts';
export { classRoutes } from './class-routes.ts';
export { createClass, listClasses, lockClass, ownClass, requireSpaceFor } from './classes.ts';
export { pupilRoutes } from './pupil-routes.ts';
export { createPupil, findBySecret, isInClass, listPupils, ownPupils, renamePupil, sameName } from './pupils.ts';
export { hashSecret } from './secrets.ts';
