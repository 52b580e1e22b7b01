import { sampleInBrowser, withBaseline } from '../sampleInBrowser.js'
import { number, print, spread, table, times } from './markdown.js'
import { median } from './statistics.js'
import { summaries } from './summary.js'

/**
 * Times a workload in Chromium, prints its table, and adds its rows to the summary.
 * @param {string} workload
 * @param {import('../sampleInBrowser.js').Contender[]} contenders The second is TanStack Query.
 * @param {{ size: number, largeSize?: number, isInApp?: boolean, variant?: string }} options
 */
export async function compareInBrowser(workload, contenders, options) {
  const { size, largeSize, isInApp, variant = isInApp ? 'in an app' : '' } = options
  const all = withBaseline(contenders)
  const results = await sampleInBrowser(workload, all, { size, isInApp }, largeSize)
  const titleOf = (count) => `${workload}, ${number(count)} ${variant}`.trim()
  const millisOf = (samples) => samples.map(({ millis }) => millis)
  const callsOf = (samples) => samples.map(({ selectorCalls }) => selectorCalls)
  const middle = (samples) => median(millisOf(samples))

  for (const { label, cold, warm, large } of results) {
    const both = `${number(middle(cold))} / ${number(middle(warm))}`
    summaries.browser.add([titleOf(size)], { [label]: both })
    if (largeSize) summaries.browser.add([titleOf(largeSize)], { [label]: number(middle(large)) })
    if (isInApp)
      summaries.selectors.add([titleOf(size)], { [label]: number(median(callsOf(warm))) })
  }

  const columns = {
    contender: ({ label }) => label,
    'cold, ms': ({ cold }) => spread(millisOf(cold), 1),
    'warm, ms': ({ warm }) => spread(millisOf(warm), 1),
    [`warm, to ${results[1].label}`]: ({ warm }) => times(middle(warm) / middle(results[1].warm)),
    ...(largeSize && { [`${number(largeSize)}, ms`]: ({ large }) => spread(millisOf(large)) }),
    ...(isInApp && { "calls of the app's selectors": ({ warm }) => spread(callsOf(warm)) }),
  }
  const rows = results.map((result) => Object.values(columns).map((cellOf) => cellOf(result)))
  print(`### ${titleOf(size)}`, table(Object.keys(columns), rows))
}
