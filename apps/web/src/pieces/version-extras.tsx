import type { Role } from '@tutti/protocol';
import type { ReactNode } from 'react';
import type { Version } from './version-facts.tsx';

/** What else can be done with a saved version. */
export const VersionExtras: (props: { version: Version; role: Role; mayChange: boolean }) => ReactNode = () => null;
