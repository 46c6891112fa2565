import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { PATIENCE_MS } from './waiting';

/** The shell comes first, as it draws no window of its own and so takes far less of the cores. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchBrowser() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath =
    process.env.CHROMIUM_PATH ??
    NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  if (!executablePath) throw new Error('Chromium was not found. Put it on PATH, or set CHROMIUM_PATH.');
  return chromium.launch({ executablePath, args: OFFLINE_FLAGS });
}

const VIOLATION = 'Content security policy violated';
const violations = [];
// Scripts outside Jest use this file too.
globalThis.afterEach?.(() => expect(violations.splice(0)).toEqual([]));

/** Gives what the policy has blocked so far. Whatever is not taken fails the test in hand. */
export const takeViolations = () => violations.splice(0);

/** By the event, as the browser itself logs nothing for an `eval` whose error is caught. It covers further tabs. */
async function watchPolicy(context) {
  await context.addInitScript((mark) => {
    addEventListener(
      'securitypolicyviolation',
      ({ effectiveDirective, blockedURI, sourceFile, lineNumber }) =>
        console.warn(`${mark}: ${effectiveDirective} blocked ${blockedURI} at ${sourceFile}:${lineNumber}`),
    );
  }, VIOLATION);
  context.on('console', (message) => message.text().startsWith(VIOLATION) && violations.push(message.text()));
}

/** A page with cookies of its own. `complaints` collects console errors, crashes and requests to other hosts. */
export async function openPage(browser, baseURL, options = {}) {
  const page = await browser.newPage({
    baseURL,
    viewport: { width: 1366, height: 800 },
    reducedMotion: 'reduce',
    ...options,
  });
  page.setDefaultTimeout(PATIENCE_MS);
  await watchPolicy(page.context());
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(String(error)));
  page.on('request', (request) => {
    const url = request.url();
    if (url.startsWith('http') && !url.startsWith(baseURL)) complaints.push(`Requested ${url}`);
  });
  return { page, complaints };
}
