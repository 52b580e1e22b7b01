/** @jest-environment jest-fixed-jsdom */
import { expect, test } from '@jest/globals'
import { advance } from '../support/hooks'
import { setHidden, show, withScreens } from '../support/screen'
import { ExportJob } from './ExportJob'

const { api, reply } = withScreens()

async function answer(body: unknown, status?: number) {
  await reply(api.paths().at(-1)!, body, status)
  await advance(1000)
}
const running = (percent: number) => ({ state: 'running', percent })

test.each([
  [{ state: 'done' }, 200, 'Download'],
  [{ state: 'failed' }, 200, 'The export failed.'],
  ['gone', 404, 'This export is not available.'],
  ['who?', 401, 'This export is not available.'],
])('polling stops at %j', async (body, status, shown) => {
  const page = show(<ExportJob id={1} />)
  await answer(running(40))
  await answer(body, status)
  await advance(60_000)
  expect(page.changes()).toEqual(['Exporting…', 'Exporting… 40%', shown])
  expect(api.calls).toHaveLength(2)
})

test('polling outlasts an outage, on a hidden page too', async () => {
  const page = show(<ExportJob id={1} />)
  setHidden(true)
  await answer(running(40))
  await answer('down', 503)
  await answer('busy', 429)
  await answer({ state: 'done' })
  expect(page.changes().slice(1)).toEqual([
    'Exporting… 40%',
    'Exporting… 40% No news from the server. Still trying.',
    'Download',
  ])
})

test('the next job does not look done, and is polled', async () => {
  const page = show(<ExportJob id={1} />)
  await answer({ state: 'done' })
  page.changes()
  page.update(<ExportJob id={2} />)
  await answer(running(10))
  expect(page.changes()).toEqual(['Exporting…', 'Exporting… 10%'])
  expect(api.paths().slice(1)).toEqual(['/api/exports/2', '/api/exports/2'])
})
