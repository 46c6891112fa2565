import { readFileSync } from 'node:fs';

const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

/** What axe finds serious or critical on the page as it is, by all its rules or by these. */
export async function seriousFindings(page, runOnly) {
  await page.evaluate(`globalThis.axe || (() => { ${AXE} })()`);
  const { violations } = await page.evaluate((options) => globalThis.axe.run(options), {
    resultTypes: ['violations'],
    ...(runOnly && { runOnly }),
  });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes: [{ html, failureSummary }] }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`);
}
