import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Tests start processes and browsers; the limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // No result may depend on the machine's zone, so use one that is neither UTC nor China's.
    env: { TZ: 'America/Los_Angeles' },
  },
});
