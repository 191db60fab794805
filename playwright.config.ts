import { defineConfig } from '@playwright/test';

// The limits only catch a hang: on a busy machine with software graphics, everything is many times slower.
export default defineConfig({
  testDir: 'test/e2e',
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 120_000 },
  reporter: 'list',
});
