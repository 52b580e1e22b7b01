import { compareInBrowser } from '../report/browser.js'
import { print } from '../report/markdown.js'

const contenders = [
  { label: 'this library', path: 'hooks/ours.js', name: 'plain' },
  { label: 'TanStack Query', path: 'hooks/tanstack.js', name: 'plain' },
  { label: 'SWR', path: 'hooks/swr.js', name: 'plain' },
  { label: 'RTK Query', path: 'hooks/query.js', name: 'plain' },
]
const withOptions = contenders.slice(0, 2).map((plain) => ({ ...plain, name: 'withOptions' }))

export default async function rows() {
  print(
    '## A list with a hook in each row',
    "The main thread's CPU time in Chromium until all rows show, with answers after 1 to 50 ms.",
  )
  await compareInBrowser('rows', contenders, { size: 200, largeSize: 2000 })
  await compareInBrowser('rows', contenders, { size: 200, isInApp: true })
  await compareInBrowser('rows', withOptions, { size: 200, variant: 'with options' })
}
