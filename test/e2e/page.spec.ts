import { expect, section, test } from './fixtures'

test('the search and its controls work by keyboard alone', async ({ page }) => {
  const { root, input, status } = section(page, 'Live search')
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab')
  await expect(input).toBeFocused()

  await press('Tab', 'Tab', 'ArrowLeft')
  await expect(root.getByRole('radio', { name: 'Fast' })).toBeChecked()
  await press('Tab', 'Tab', 'Tab', 'ArrowLeft', 'ArrowLeft')
  await expect(root).toContainText('timeout: false')

  await press(...Array<string>(4).fill('Shift+Tab'), 'Enter')
  await expect(status).toContainText('for “santa marta”')
})

for (const width of [375, 1280]) {
  test(`nothing overflows the page at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 })
    for (const name of ['Live search', 'Side by side', 'Autosave']) {
      await section(page, name).input.fill(String(width).padEnd(100, 'W'))
    }
    for (const summary of await page.locator('summary').all()) await summary.click()
    await expect(section(page, 'Autosave').status).toHaveText('Saved')
    await expect(section(page, 'Side by side').root).toContainText('Showing')

    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  })
}

test('the page loads nothing from another host', async ({ page, baseURL }) => {
  const origins = new Set<string>()
  page.on('request', (request) => origins.add(new URL(request.url()).origin))
  await page.reload()
  await expect(section(page, 'Autosave').status).toHaveText('Saved')
  expect([...origins]).toEqual([baseURL])
})
