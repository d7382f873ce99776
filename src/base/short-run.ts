import * as z from 'zod/mini';

// For a program that ends before the parsers that zod would compile could pay for themselves. Import it first: a schema
// reads this setting when it is built.
z.config({ jitless: true });
