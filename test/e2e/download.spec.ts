import { expect, section, stagesOf, stopTime, test } from './fixtures'

test('a download runs to its end while the search is in use', async ({ page }) => {
  const { root, status, button, choose } = section(page, 'Long download')
  const search = section(page, 'Live search')
  await choose({ Transfer: 'Quick' })
  await stopTime(page)
  await button('Download').click()
  await search.input.fill('lis')
  await search.input.press('Enter')

  await expect(search.status).toContainText('for “lis”')
  await expect(status).toContainText('Received 5,210 airports')
  await expect(root.getByRole('progressbar')).toHaveAttribute('value', '100')
})

test('a download that falls silent times out where it stopped', async ({ page }) => {
  const { root, status, button, choose } = section(page, 'Long download')
  await choose({ Transfer: 'Stalling' })
  await button('Download').click()

  await expect(status).toHaveText('Timed out: no bytes for 3 s')
  await expect(root.getByRole('progressbar')).toHaveAttribute('value', '40')
  await expect(button('Try again')).toBeVisible()
})

test('Cancel closes the connection and gives one aborted action', async ({ page }) => {
  const { status, button, choose } = section(page, 'Long download')
  await choose({ Transfer: 'Stalling' })
  await stopTime(page)
  const answered = page.waitForResponse(/api\/export/)
  await button('Download').click()
  await answered

  const dropped = page.waitForEvent('requestfailed')
  await button('Cancel').click()
  await expect(status).toHaveText('Cancelled')
  expect((await dropped).url()).toContain('/api/export')

  await page.clock.runFor(10_000)
  const stages = await stagesOf(page, 'download')
  expect(stages.filter((stage) => stage !== 'progress')).toEqual(['request', 'pending', 'aborted'])
})
