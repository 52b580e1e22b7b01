// A storage that the app empties, or that stops working.

import { describe, expect, test } from '@jest/globals'
import { withFakeClock } from '../../../support/clock'
import { tick } from '../../../support/store'
import { createBrowser } from './browser'

withFakeClock()

const refuse = (): never => {
  throw new Error('The storage is broken')
}

function withWaitingWrites() {
  const browser = createBrowser(true)
  const page = browser.open()
  const stop = page.watch()
  page.setOnline(false)
  for (const text of ['a', 'b']) page.write('once', { id: text, text })
  return { ...browser, page, stop }
}

describe('a storage that is emptied', () => {
  test.each(['closes', 'is hidden and killed'])(
    'gets the writes of a page that %s',
    async (how) => {
      const { page, items, open, server } = withWaitingWrites()
      items.clear()
      if (how === 'closes') page.fire('pagehide')
      else page.hide()
      page.crash()
      await tick()
      open().watch()
      await tick(1000)
      expect(server.texts()).toEqual(['a', 'b'])
    },
  )

  test('stays empty after a logout', () => {
    const { page, stop, items } = withWaitingWrites()
    stop()
    items.clear()
    page.close()
    expect([...items]).toEqual([])
  })
})

test.each([
  [['removeItem']],
  [['setItem', 'removeItem']],
  [['setItem', 'removeItem', 'getItem', 'key']],
])('when %j throw, that is reported, and each write is sent once', async (methods) => {
  const { page, server, errors } = withWaitingWrites()
  for (const method of methods) Object.assign(page.storage, { [method]: refuse })
  page.setOnline(true)
  await tick(2000)
  page.focus()
  await tick(2000)
  expect([server.texts(), page.status()]).toEqual([['a', 'b'], 'saved'])
  expect(errors).toContainEqual(new Error('The storage is broken'))
})
