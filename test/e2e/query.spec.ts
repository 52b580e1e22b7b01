import type { Page } from '@playwright/test'
import { expect, section, test } from './fixtures'

function parts(page: Page) {
  const query = section(page, 'With RTK Query')
  const side = (name: string) => query.root.getByRole('article', { name, exact: true })
  return { ...query, recipe: side('onQueryStarted'), write: side('createWrite + fromApi') }
}

test("a poll that lacks a write takes the tick from RTK Query's recipe, and not from ours", async ({
  page,
}) => {
  const { recipe, write } = parts(page)
  let release!: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  const polls = new Map<string, number>()
  await page.route('**/api/checklists/*', async (route) => {
    const { pathname } = new URL(route.request().url())
    if (route.request().method() === 'GET') polls.set(pathname, (polls.get(pathname) ?? 0) + 1)
    else await released
    await route.continue()
  })

  await write.getByLabel('Passport').check()
  // A list's second poll leaves only when its first has been answered.
  await expect.poll(() => [...polls.values()].filter((count) => count > 1)).toHaveLength(2)
  await expect(recipe).toContainText('You ticked this')
  await expect(write.getByLabel('Passport')).toBeChecked()

  release()
  for (const side of [recipe, write]) {
    await expect(side).toContainText('1 saved')
    await expect(side.getByLabel('Passport')).toBeChecked()
  }
  await expect(recipe).toContainText('Wrong 1 time')
  await expect(write).toContainText('Never wrong')
})

test('on a flaky network the same writes fail on both sides, and ours is never wrong', async ({
  page,
}) => {
  const { choose, recipe, write } = parts(page)
  await choose({ Network: 'Flaky' })
  for (const side of [recipe, write]) {
    await expect(side).toContainText('3 saved, 2 failed, 0 to go')
  }
  await expect(write.getByRole('checkbox', { checked: true })).toHaveCount(3)
  await expect(write).toContainText('Never wrong')
})
