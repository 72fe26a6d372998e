import type { Role } from '@tutti/protocol';
import { createContext, use, type ReactNode } from 'react';
import type { Version } from './version-facts.tsx';

export interface VersionExtrasProps {
  version: Version;
  role: Role;
  mayChange: boolean;
}

/** Lets a screen put another feature's controls under each saved version. */
export const VersionExtrasContext = createContext<(props: VersionExtrasProps) => ReactNode>(() => undefined);

export const VersionExtras = (props: VersionExtrasProps): ReactNode => use(VersionExtrasContext)(props);
