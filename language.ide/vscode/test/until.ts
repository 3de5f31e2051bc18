import { setTimeout } from "node:timers/promises";

/** Long enough for a busy machine. A test that passes never waits it out. */
export const PATIENCE = 180_000;

/** Polls for a value other than false or undefined. */
export async function until<T>(
  what: string,
  probe: () => Promise<T | false | undefined> | T | false | undefined,
): Promise<T> {
  const deadline = Date.now() + PATIENCE;
  while (Date.now() < deadline) {
    const value = await probe();
    if (value !== false && value !== undefined) {
      return value;
    }
    await setTimeout(100);
  }
  throw new Error(`gave up waiting for ${what}`);
}
