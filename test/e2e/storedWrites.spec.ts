// What stored writes do when real pages end. It has a page and a server of its own.

import { expect, type BrowserContext, type Page } from '@playwright/test'
import type { Command } from './storedWrites/page'
import { startServer } from './storedWrites/server'
import { withServer } from './withServer'

const test = withServer(startServer)

const SAVED = 'saved, 0 open'

const status = (page: Page) => page.getByRole('status')
const storedIn = (page: Page) => page.evaluate(() => Object.values(localStorage))

const write = (page: Page, ...commands: Command[]) =>
  page.evaluate((all) => {
    for (const detail of all) dispatchEvent(new CustomEvent('write', { detail }))
  }, commands)

async function open(context: BrowserContext, url: string): Promise<Page> {
  const page = await context.newPage()
  await page.goto(url)
  return page
}

async function crash(page: Page) {
  const session = await page.context().newCDPSession(page)
  const crashed = page.waitForEvent('crash')
  session.send('Page.crash').catch(() => {})
  await crashed
}

const endings = {
  'a reload': (page: Page) => page.reload().then(() => page),
  async 'a killed page'(page: Page) {
    const url = page.url()
    await crash(page)
    return open(page.context(), url)
  },
}

for (const [locks, query] of [
  ['with Web Locks', '/'],
  ['without Web Locks', '/?nolocks'],
]) {
  test.describe(locks, () => {
    test('what was written offline goes on the next visit', async ({ page, context, server }) => {
      await page.goto(server.origin + query)
      await context.setOffline(true)
      // The emulation does not outlast its page, and could let a retry through.
      server.isDown = true
      await write(page, ['add', 'local', 'tea'], ['addOnce', 'x', 'jam'], ['edit', 'local', 'chai'])
      await expect(status(page)).toHaveText('delayed, 3 open')
      const dialogs: string[] = []
      page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()))
      // A browser asks before closing only if the user has touched the page.
      await status(page).click()
      await Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })])
      await context.setOffline(false)
      server.isDown = false

      const next = await open(context, server.origin + query)
      await expect.poll(() => server.arrivals).toEqual(['tea', 'jam', 'chai'])
      await expect(status(next)).toHaveText(SAVED)
      expect(server.rows).toEqual([
        { id: 2, text: 'jam' },
        { id: 1, text: 'chai' },
      ])
      expect([dialogs, await storedIn(next)]).toEqual([[], []])
    })

    for (const [ending, end] of Object.entries(endings)) {
      test(`${ending} in mid-request repeats a write that may retry`, async ({ page, server }) => {
        server.hangsAt = 'tea'
        await page.goto(server.origin + query)
        await write(page, ['add', 'local', 'tea'], ['edit', 'local', 'chai'])
        await expect.poll(() => server.arrivals).toEqual(['tea'])

        const next = await end(page)
        await expect.poll(() => server.arrivals).toEqual(['tea', 'tea', 'chai'])
        await expect(status(next)).toHaveText(SAVED)
        expect([server.rows, await storedIn(next)]).toEqual([[{ id: 1, text: 'chai' }], []])
      })

      test(`${ending} in mid-request lists one that may not`, async ({ page, server }) => {
        server.hangsAt = 'tea'
        await page.goto(server.origin + query)
        await write(page, ['addOnce', 'x', 'tea'], ['addOnce', 'y', 'jam'])
        await expect.poll(() => server.arrivals).toEqual(['tea'])

        const next = await end(page)
        await expect(status(next)).toHaveText('failed, 0 open, InterruptedError')
        expect(server.arrivals).toEqual(['tea', 'jam'])
      })
    }

    test('back from the cache, a page sends what nobody took', async ({ page, server }) => {
      server.isDown = true
      await page.goto(server.origin + query)
      await write(page, ['add', 'local', 'tea'], ['addOnce', 'x', 'jam'])
      await expect(status(page)).toHaveText('delayed, 2 open')
      await page.goto(`${server.origin}/elsewhere`)
      server.isDown = false
      await page.evaluate(() => history.back())
      await expect.poll(() => server.returns.at(-1)).toBe(SAVED)
      expect(server.arrivals).toEqual(['tea', 'jam'])
    })

    test('back from the cache, a page gives up what the next page sent', async ({
      page,
      server,
    }) => {
      server.isDown = true
      await page.goto(server.origin + query)
      await write(page, ['add', 'local', 'tea'], ['addOnce', 'x', 'jam'])
      await expect(status(page)).toHaveText('delayed, 2 open')
      await page.goto(`${server.origin + query}${query === '/' ? '?' : '&'}second`)
      server.isDown = false
      await expect.poll(() => server.arrivals).toEqual(['tea', 'jam'])
      await expect(status(page)).toHaveText(SAVED)

      await page.evaluate(() => history.back())
      await expect.poll(() => server.returns.at(-1)).toBe(SAVED)
      expect(server.arrivals).toEqual(['tea', 'jam'])
    })

    test("three tabs send their own writes, and a killed one's once", async ({
      context,
      server,
    }) => {
      const names = ['a', 'b', 'c', 'killed']
      const textsOf = (name: string) => [1, 2, 3, 4, 5].map((number) => `${name} ${number}`)
      const pages = await Promise.all(names.map(() => open(context, server.origin + query)))
      await context.setOffline(true)
      for (const [index, page] of pages.entries()) {
        await write(page, ...textsOf(names[index]).map((text): Command => ['addOnce', text, text]))
        await expect(status(page)).toHaveText('delayed, 5 open')
      }
      const killed = pages.pop()!
      await crash(killed)
      // The driver could not tell it of the connection.
      await killed.close()
      // All three hear `online` at once, and find the same writes to take.
      await context.setOffline(false)

      for (const page of pages) await expect(status(page)).toHaveText(SAVED)
      await expect.poll(() => storedIn(pages[0])).toEqual([])
      for (const name of names)
        expect(server.arrivals.filter((text) => text.startsWith(name))).toEqual(textsOf(name))
    })
  })
}
