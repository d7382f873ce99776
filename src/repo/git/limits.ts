const MB = 1024 * 1024;

/** A file or a patch beyond this size is reported as `too-large` rather than read. */
export const MAX_FILE_BYTES = 10 * MB;

/** The most that is kept from one git process. */
export const MAX_OUTPUT_BYTES = 64 * MB;
