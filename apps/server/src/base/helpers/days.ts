const DAY_MS = 24 * 60 * 60 * 1000;

export const daysAfter = (date: Date, days: number): Date => new Date(date.getTime() + days * DAY_MS);

export const daysFromNow = (days: number): Date => daysAfter(new Date(), days);
