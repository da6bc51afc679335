import { z } from 'zod';

// TODO: Add what the app and the API must agree on.

/** What `GET /health` answers. */
export const healthSchema = z.object({ status: z.literal('ok') });

export type Health = z.infer<typeof healthSchema>;
