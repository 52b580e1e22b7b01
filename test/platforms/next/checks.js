// What must hold for example-next. Each check gets a new Playwright browser context.

import assert from 'node:assert/strict'
import { expect as baseExpect } from '@playwright/test'

const expect = baseExpect.configure({ timeout: 30_000 })

/** It differs from the app's own first row, so a page that was rendered in the build would show. */
export const initialProfile = { name: 'Zoë </script>', bio: '', timeZone: 'Europe/Oslo' }

/** Opens a page and waits until React has hydrated it. `calls` lists its calls of the API. */
async function open(context, path) {
  const page = await context.newPage()
  const calls = []
  page.on('request', (request) => {
    const { pathname, search } = new URL(request.url())
    const line = `${request.method()} ${pathname}${search} ${request.postData() ?? ''}`
    if (pathname.startsWith('/api/')) calls.push(line.trim())
  })
  await page.goto(path)
  await expect.poll(() => isCompiled(page, 'input')).not.toBe(undefined)
  return { page, calls }
}

/**
 * Whether the component that rendered an element has a cache of the React Compiler's. It is
 * `undefined` until the element is hydrated.
 */
function isCompiled(page, selector) {
  return page.locator(selector).evaluate((element) => {
    let fiber = Object.entries(element).find(([name]) => name.startsWith('__reactFiber$'))?.[1]
    while (fiber && typeof fiber.type !== 'function') fiber = fiber.return
    return fiber ? Boolean(fiber.updateQueue?.memoCache) : undefined
  })
}

const expectStatus = (page, text) => expect(page.locator('output')).toHaveText(text)

const expectStored = (context, fields) =>
  expect
    .poll(async () => (await context.request.get('/api/profiles/ada')).json())
    .toEqual({ ...initialProfile, ...fields })

/** No debounce and no retry comes by itself. One save renews the record, which the stop has aged. */
async function openWithStoppedClock(context) {
  await context.clock.install()
  const { page } = await open(context, '/')
  // The jump would time out the mount's load, if that were still open. A save comes after that load.
  await page.getByLabel('Name').fill('F')
  await expectStored(context, { name: 'F' })
  await expectStatus(page, 'All changes saved')
  await context.clock.pauseAt(Date.now() + 3_600_000)
  await page.getByLabel('Name').fill('G')
  await context.clock.runFor(1000)
  await expectStatus(page, 'All changes saved')
  return page
}

export const checks = {
  async 'the React Compiler has compiled the components'(context) {
    for (const path of ['/', '/time-zone']) {
      const { page } = await open(context, path)
      assert.equal(await isCompiled(page, 'h1'), true, `The page at ${path}`)
      await expect.poll(() => isCompiled(page, 'output')).toBe(true)
    }
  },

  async 'the server renders the profile, and it shows while the browser’s own load hangs'(context) {
    const html = await (await context.request.get('/')).text()
    assert.match(html, /<input[^>]* value="Zoë &lt;\/script&gt;"/)

    await context.route('/api/profiles/ada', () => {})
    const { page, calls } = await open(context, '/')
    await expect(page.getByLabel('Name')).toHaveValue(initialProfile.name)
    await expectStatus(page, 'All changes saved')
    await page.getByRole('link', { name: 'Time zone' }).click()
    await expect(page.getByText('Yours is Europe/Oslo.')).toBeVisible()
    // Any other load on mount would have gone out before this search.
    await page.getByLabel('Find a city').fill('lisb')
    await expect(page.getByRole('listitem')).toHaveText(['Europe/Lisbon'])
    assert.deepEqual(calls, ['GET /api/profiles/ada', 'GET /api/time-zones?q=lisb'])
  },

  async 'the search shows the results for the last input, past a request that hangs'(context) {
    const { page } = await open(context, '/time-zone')
    await page.route('/api/time-zones?q=n', () => {})
    const aborted = page.waitForEvent('requestfailed', (request) => request.url().endsWith('q=n'))
    const input = page.getByLabel('Find a city')

    await input.pressSequentially('new york')
    await expect(page.getByRole('listitem')).toHaveText(['America/New_York'])
    await aborted
    await input.fill('atlantis')
    await expect(page.getByText('No time zone has that name.')).toBeVisible()
  },

  async 'edits show at once, and are saved across a move to another route'(context) {
    const { page } = await open(context, '/')
    await page.getByLabel('About you').fill('Pt')
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.type('ilo')
    await expect(page.getByLabel('About you')).toHaveValue('Pilot')
    await page.getByRole('link', { name: 'Time zone' }).click()
    await page.getByLabel('Find a city').fill('lisb')
    await page.getByRole('button', { name: 'Europe/Lisbon' }).click()
    await expectStored(context, { bio: 'Pilot', timeZone: 'Europe/Lisbon' })
    await expectStatus(page, 'All changes saved')

    await page.goBack()
    await expect(page.getByLabel('About you')).toHaveValue('Pilot')
    await expect(page.getByRole('link', { name: 'Europe/Lisbon' })).toBeVisible()
  },

  async 'a failed save keeps the edit, and can be tried again'(context) {
    const page = await openWithStoppedClock(context)
    await page.route('/api/profiles/ada', (route) => route.fulfill({ status: 503 }))
    await page.getByLabel('Name').fill('Grace')
    await context.clock.runFor(1000)
    await expectStatus(page, /Not saved/)
    await expect(page.getByLabel('Name')).toHaveValue('Grace')

    await page.unrouteAll()
    await page.getByRole('button', { name: 'Try again' }).click()
    await expectStatus(page, 'All changes saved')
    await expectStored(context, { name: 'Grace' })
  },

  async 'closing the page sends the edit that waits'(context) {
    const page = await openWithStoppedClock(context)
    await page.getByLabel('Name').fill('Grace')
    await expectStatus(page, 'Saving…')
    await page.close({ runBeforeUnload: true })
    await expectStored(context, { name: 'Grace' })
  },

  async 'an edit that was made offline is shown and saved on the next visit'(context) {
    const { page } = await open(context, '/')
    // Playwright's offline mode does not hold what a closing page sends.
    await page.evaluate(() => {
      globalThis.fetch = () => Promise.reject(new TypeError('Failed to fetch'))
    })
    await page.getByLabel('Name').fill('Grace')
    await expectStatus(page, /Not saved/)
    await page.close()
    await expectStored(context, {})

    const next = await open(context, '/')
    await expect(next.page.getByLabel('Name')).toHaveValue('Grace')
    await expectStored(context, { name: 'Grace' })
    assert.deepEqual(
      next.calls.filter((call) => call.startsWith('PATCH')),
      ['PATCH /api/profiles/ada {"name":"Grace"}'],
    )
  },

  async 'an edit of a field that another device has changed is a conflict'(context) {
    const page = await openWithStoppedClock(context)
    await context.request.patch('/api/profiles/ada', { data: { name: 'Hedy' } })
    await context.clock.runFor(60_000)
    await page.getByLabel('Name').fill('Grace')
    await expectStatus(page, /Another device saved “Hedy”/)
    await expectStored(context, { name: 'Hedy' })

    await context.clock.resume()
    await page.getByRole('button', { name: 'Keep mine' }).click()
    await expectStored(context, { name: 'Grace' })
  },
}
