import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Many tests wait for a lease or a second to pass, so even two cores have room for three.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // Tests start processes and browsers; the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No result may depend on the machine's zone, so use one that is neither UTC nor China's.
    env: { TZ: 'America/Los_Angeles' },
  },
});
