import { compareInBrowser } from '../report/browser.js'
import { print } from '../report/markdown.js'

const contenders = [
  { label: 'this library', path: 'tables/ours.js', name: 'table' },
  { label: 'TanStack Query', path: 'tables/tanstack.js', name: 'table' },
  { label: 'SWR', path: 'tables/swr.js', name: 'table' },
  { label: 'RTK Query', path: 'tables/query.js', name: 'table' },
]
const aborting = contenders.filter(({ label }) => label !== 'SWR')

export default async function tables() {
  print(
    '## Filling and clearing the table',
    "The main thread's CPU time in Chromium. Filling loads one key after another, while a subscriber " +
      'asks whether any is loading. Clearing drops each key in turn, with a request running on all.',
  )
  await compareInBrowser('fill', contenders, { size: 500, largeSize: 5000 })
  await compareInBrowser('fill', contenders, { size: 500, isInApp: true })
  await compareInBrowser('clear', aborting, { size: 500, largeSize: 5000 })
}
