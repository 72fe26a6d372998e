import { z } from 'zod';
import { PlainError } from '../base/errors/plain-error.ts';
import { LOG_LEVELS } from '../base/monitoring/logging.ts';
import type { SchoolSettings } from '../features/school-sign-in/index.ts';

const url = (protocol: RegExp, example: string): z.ZodURL => z.url({ protocol, error: `must look like ${example}` });

/** Tutti is served from the root of its host. */
const origin = (example: string): z.ZodType<string> =>
  url(/^https?$/, example)
    .pipe(z.string().refine((text) => new URL(text).pathname === '/', `must have no path, like ${example}`))
    .transform((text) => new URL(text).origin);

const issuer = z
  .string()
  .regex(
    /^(https:\/\/[\w.-]+|http:\/\/(localhost|127\.0\.0\.1))(:\d+)?(\/\S*)?$/,
    'must look like https://accounts.google.com',
  )
  .refine(
    (text) => !/microsoftonline\.com\/(common|organizations|consumers)\b/.test(text),
    "must name the school's own tenant: https://login.microsoftonline.com/TENANT-ID/v2.0",
  );

const domains = z
  .string()
  .transform((text) =>
    text
      .toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean)
      .map((domain) => domain.replace(/^@/, '')),
  )
  .refine(
    (list) => list.every((domain) => /^[a-z\d-]+(\.[a-z\d-]+)+$/.test(domain)),
    'must look like school.example,staff.school.example',
  )
  .default([]);

const VARIABLES = z.object({
  // Not as a URL: one for a local socket has no host.
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host/database')
    .optional(),
  REDIS_URL: url(/^rediss?$/, 'redis://host:6379').optional(),
  TUTTI_PUBLIC_URL: origin('https://tutti.school.example').optional(),
  TUTTI_HOME_URL: url(/^https?$/, 'https://school.example/tutti/')
    .transform((text) => text.replace(/#.*/, ''))
    .optional(),
  TUTTI_PEER_URL: origin('http://tutti-1:3000').optional(),
  TUTTI_TRUST_PROXY: z
    .string()
    .regex(/^\d$/, 'must be the number of proxies in front of Tutti, from 0 to 9')
    .transform(Number)
    .default(0),
  TUTTI_BACKUP_MINUTES: z
    .string()
    .refine((text) => /^\d+(\.\d+)?$/.test(text) && Number(text) <= 1440, 'must be a number from 0 (never) to 1440')
    .transform(Number)
    .default(10),
  TUTTI_ROOM_LIMIT: z
    .string()
    .regex(/^[1-9]\d{0,3}$/, 'must be a number of rooms, from 1 to 9999')
    .transform(Number)
    .optional(),
  TUTTI_CERT: z.string().optional(),
  TUTTI_KEY: z.string().optional(),
  TUTTI_OIDC_ISSUER: issuer.optional(),
  TUTTI_OIDC_CLIENT_ID: z.string().optional(),
  TUTTI_OIDC_CLIENT_SECRET: z.string().optional(),
  TUTTI_OIDC_TEACHER_DOMAINS: domains,
  TUTTI_OIDC_PUPIL_DOMAINS: domains,
  TUTTI_LOG_LEVEL: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('warn'),
  TUTTI_METRICS_TOKEN: z.string().min(16, 'must have at least 16 characters').optional(),
});

export type Settings = z.infer<typeof VARIABLES>;
export const SETTING_NAMES: string[] = Object.keys(VARIABLES.shape);

/** An empty variable counts as unset. */
const givenIn = (env: NodeJS.ProcessEnv): Record<string, string> =>
  Object.fromEntries(Object.entries(env).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : [])));

/** Names every fault at once, and never a value, which may hold a password. */
function checked<Values>(variables: z.ZodType<Values>, given: Record<string, string>): Values {
  const { data, error } = variables.safeParse(given);
  if (error) throw new PlainError(error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join('\n'));
  return data;
}

/** For the commands that need no other setting. */
export const readDatabaseUrl = (env: NodeJS.ProcessEnv): string | undefined =>
  checked(VARIABLES.pick({ DATABASE_URL: true }), givenIn(env)).DATABASE_URL;

/** Undefined unless school sign-in is turned on. Half of its settings is an error. */
export function schoolSettingsIn(settings: Settings): SchoolSettings | undefined {
  const {
    TUTTI_OIDC_ISSUER: issuer,
    TUTTI_OIDC_CLIENT_ID: clientId,
    TUTTI_OIDC_CLIENT_SECRET: clientSecret,
  } = settings;
  const domains = { teacher: settings.TUTTI_OIDC_TEACHER_DOMAINS, pupil: settings.TUTTI_OIDC_PUPIL_DOMAINS };
  const hasDomains = domains.teacher.length + domains.pupil.length > 0;
  if (!issuer && !clientId && !clientSecret && !hasDomains) return undefined;
  if (issuer && clientId && clientSecret && hasDomains && settings.TUTTI_PUBLIC_URL) {
    return { issuer, clientId, clientSecret, domains, returnUrl: `${settings.TUTTI_PUBLIC_URL}/school-sign-in` };
  }
  const needed = ['TUTTI_OIDC_ISSUER', 'TUTTI_OIDC_CLIENT_ID', 'TUTTI_OIDC_CLIENT_SECRET', 'TUTTI_PUBLIC_URL'] as const;
  const missing: string[] = needed.filter((name) => !settings[name]);
  if (!hasDomains) missing.push('TUTTI_OIDC_TEACHER_DOMAINS');
  throw new PlainError(`School sign-in also needs ${missing.join(', ')}.`);
}

export function readSettings(env: NodeJS.ProcessEnv): { settings: Settings; warnings: string[] } {
  const given = givenIn(env);
  const data = checked(VARIABLES, given);
  schoolSettingsIn(data);
  const unknown = Object.keys(given).filter((name) => name.startsWith('TUTTI_') && !SETTING_NAMES.includes(name));
  const warnings = unknown.map((name) => `${name} is not one of Tutti's settings, and is ignored.`);
  if (data.REDIS_URL && !data.DATABASE_URL)
    warnings.push('REDIS_URL is ignored without DATABASE_URL: several servers must also share a Postgres.');
  return { settings: data, warnings };
}
