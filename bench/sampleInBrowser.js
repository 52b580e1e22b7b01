// Takes samples in Chromium. To compare with another build in the same run, name its folder:
//
//   BASELINE=../older/dist node bench/run.js rows

import { basename, resolve } from 'node:path'
import { build } from 'esbuild'
import { launchChromium, openPage } from './chromium.js'

/** Pages for each contender. Each gives one cold sample, and then warm ones. */
const ROUNDS = Number(process.env.ROUNDS ?? 5)
const WARM_UPS = 4
const WARM_SAMPLES = 4
/** A contender that takes more milliseconds than this for a large size sits out the later rounds. */
const SLOW_SAMPLE = 3000

/**
 * @typedef {object} Contender
 * @property {string} label
 * @property {string} path From `contenders`.
 * @property {string} name Of its export.
 * @property {string} [dist] The build to use in place of ours.
 */

/** @typedef {{ millis: number, selectorCalls: number }} Sample */

/** @param {Contender[]} contenders The first is ours. */
export function withBaseline(contenders) {
  const { BASELINE } = process.env
  if (!BASELINE) return contenders
  return [...contenders, { ...contenders[0], label: 'baseline', dist: resolve(BASELINE) }]
}

/**
 * @param {string} workload
 * @param {Contender} contender
 */
export async function bundle(workload, { path, name, dist }) {
  const otherBuild = {
    name: 'other build',
    setup: (plugin) =>
      plugin.onResolve({ filter: /^\.\.\/.*dist\/\w+\.js$/ }, (found) =>
        found.importer.includes('node_modules')
          ? undefined
          : { path: resolve(dist, basename(found.path)) },
      ),
  }
  const shared = ['@reduxjs/toolkit', 'react', 'react-redux']
  const { outputFiles } = await build({
    stdin: {
      resolveDir: import.meta.dirname,
      contents: `
        import { ${name} as contender } from './contenders/${path}'
        import workload from './browser/${workload}.js'
        import { offer } from './browser/steps.js'
        offer(workload, contender)`,
    },
    absWorkingDir: import.meta.dirname,
    // An alias is looked up from here, so another build brings no second React.
    alias: Object.fromEntries(shared.map((library) => [library, library])),
    plugins: dist ? [otherBuild] : [],
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    write: false,
  })
  return outputFiles[0].text
}

/** @returns {Promise<Sample>} */
async function sample({ page, read }, parameters) {
  await page.evaluate((parameters) => globalThis.steps.prepare(parameters), parameters)
  const before = await read('ThreadTime')
  await page.evaluate(() => globalThis.steps.run())
  const millis = ((await read('ThreadTime')) - before) * 1000
  return { millis, ...(await page.evaluate(() => globalThis.steps.finish())) }
}

/**
 * Times a workload. The contenders' pages are open side by side and take turns, each round beginning
 * with another, so that a machine that drifts favours none.
 * @param {string} workload
 * @param {Contender[]} contenders
 * @param {{ size: number, isInApp?: boolean }} parameters
 * @param {number} [largeSize] Each warm page ends with one run of this size.
 * @returns {Promise<{ label: string, cold: Sample[], warm: Sample[], large: Sample[] }[]>}
 */
export async function sampleInBrowser(workload, contenders, parameters, largeSize) {
  const scripts = await Promise.all(contenders.map((contender) => bundle(workload, contender)))
  const results = contenders.map(({ label }) => ({ label, cold: [], warm: [], large: [] }))
  const browser = await launchChromium()
  try {
    for (let round = 0; round < ROUNDS; round++) {
      const turns = []
      for (let turn = 0; turn < contenders.length; turn++) {
        const index = (round + turn) % contenders.length
        turns.push({ ...results[index], tab: await openPage(browser, scripts[index]) })
      }
      for (const { tab, cold } of turns) cold.push(await sample(tab, parameters))
      for (let run = 0; run < WARM_UPS + WARM_SAMPLES; run++) {
        for (const { tab, warm } of turns) {
          const taken = await sample(tab, parameters)
          if (run >= WARM_UPS) warm.push(taken)
        }
      }
      for (const { tab, large } of turns) {
        if (largeSize && !large.some(({ millis }) => millis > SLOW_SAMPLE))
          large.push(await sample(tab, { ...parameters, size: largeSize }))
        await tab.page.close()
      }
    }
  } finally {
    await browser.close()
  }
  return results
}
