/** The exit statuses. */
export const FINE = 0;
export const FOUND = 1;
export const COULD_NOT_RUN = 2;

export type Status = typeof FINE | typeof FOUND | typeof COULD_NOT_RUN;

/** The command cannot run as it was asked to. Its message is the one line that the user sees. */
export class UsageError extends Error {}
