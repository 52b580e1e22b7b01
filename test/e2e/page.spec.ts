import { expect, section, test } from './fixtures'

test('the search and its controls work by keyboard alone', async ({ page }) => {
  const { root, input, status } = section(page, 'Live search')
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await press(...Array<string>(6).fill('Tab'), 'ArrowLeft')
  await expect(root.getByRole('radio', { name: 'Fast' })).toBeChecked()
  await press('Tab')
  await expect(input).toBeFocused()

  // Past the sample button, the timeline's five stops and the policy.
  await press(...Array<string>(8).fill('Tab'), 'ArrowRight')
  await expect(root).toContainText('overtakeAfter: 1000')

  await press(...Array<string>(7).fill('Shift+Tab'), 'Enter')
  await expect(status).toContainText('for “santa marta”')
})

test('a phone shows the network control, the search box and six results at once', async ({
  page,
}) => {
  const { root, input } = section(page, 'Live search')
  await page.setViewportSize({ width: 375, height: 667 })
  await input.fill('san')
  const sixth = root.getByRole('list', { name: 'Airports' }).getByRole('listitem').nth(5)
  await sixth.waitFor()
  await page.getByRole('link', { name: 'Live search' }).click()

  for (const part of [root.getByRole('group', { name: 'Network' }), input, sixth]) {
    await expect(part).toBeInViewport({ ratio: 0.99 })
  }
})

test('a development warning of the library would fail any of these tests', async ({
  page,
  problems,
}) => {
  await page.addScriptTag({
    type: 'module',
    content: `
      import { createRequest } from '/@id/redux-keep-latest'
      import { store } from '/src/features/store.ts'
      store.dispatch(createRequest('mistaken', () => 1, { concurrency: 2 })())`,
  })
  await expect.poll(() => problems).toEqual([expect.stringContaining('concurrency does nothing')])
  problems.length = 0
})

for (const width of [375, 1280]) {
  test(`nothing overflows the page at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 })
    for (const name of ['Live search', 'Side by side', 'Shared note']) {
      await section(page, name).input.fill(String(width).padEnd(100, 'W'))
    }
    for (const summary of await page.locator('summary').all()) await summary.click()
    await expect(section(page, 'Shared note').status).toHaveText('Saved')
    await expect(section(page, 'Side by side').root).toContainText('Showing')

    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  })
}

test('the page loads nothing from another host', async ({ page, baseURL }) => {
  const origins = new Set<string>()
  page.on('request', (request) => origins.add(new URL(request.url()).origin))
  await page.reload()
  await expect(section(page, 'Shared note').status).toHaveText('Saved')
  expect([...origins]).toEqual([baseURL])
})

test('the page says how to install, and leads to the manual', async ({ page }) => {
  await expect(page.getByRole('contentinfo')).toContainText('npm install')
  await page.getByRole('link', { name: 'the manual' }).click()
  await page.getByRole('link', { name: 'Reference', exact: true }).click()
  await page.getByRole('link', { name: 'api.txt' }).click()
  await expect(page.locator('body')).toContainText('createRequest')
})

test.describe('a double click is one action', () => {
  for (const [name, start, cancel] of [
    ['Thirty transfers', 'Start all', 'Cancel all'],
    ['Long download', 'Download', 'Cancel'],
  ] as const) {
    test(`on ${start}`, async ({ page }) => {
      const { button } = section(page, name)
      await button(start).dblclick()
      await button(cancel).click()
      await expect(button(start)).toBeVisible()
    })
  }
})
