import type { APIRequestContext, Page } from '@playwright/test'
import { expect, figure, holdNext, recordTexts, section, stopTime, test } from './fixtures'

const url = '/api/settings/guest'
const initial = { name: 'Guest', email: 'guest@example.com', homeAirport: 'LIS' }

async function read(request: APIRequestContext) {
  const { version, ...fields } = await (await request.get(url)).json()
  return { version, fields }
}

// This runs before the page opens.
test.beforeEach(async ({ request }) => {
  const { version } = await read(request)
  await request.patch(url, { data: { ...initial, version }, failOnStatusCode: true })
})

async function open(page: Page) {
  const form = section(page, 'Settings form')
  const patches: unknown[] = []
  page.on('request', (request) => {
    if (request.method() === 'PATCH')
      patches.push({ ...request.postDataJSON(), version: undefined })
  })
  await form.choose({ Network: 'Fast' })
  await stopTime(page)
  return {
    ...form,
    patches,
    field: (name: string) => form.root.getByRole('textbox', { name }),
    endDebounce: () => page.clock.runFor(1000),
    serverCopy: async () => (await read(page.request)).fields,
  }
}

test('edits of several fields go out together, and what is saved is not sent again', async ({
  page,
}) => {
  const { field, status, patches, endDebounce, serverCopy } = await open(page)
  const statuses = await recordTexts(status)
  const first = await holdNext(page, url, 'PATCH')
  await field('Name').fill('Ada')
  await field('Email').fill('ada@example.com')
  await endDebounce()
  await first.arrived
  await field('Home airport').fill('OPO')
  await endDebounce()
  first.release()

  await expect(status).toHaveText('Saved')
  expect(patches).toEqual([{ name: 'Ada', email: 'ada@example.com' }, { homeAirport: 'OPO' }])
  expect(await serverCopy()).toEqual({ name: 'Ada', email: 'ada@example.com', homeAirport: 'OPO' })
  expect(await statuses()).toEqual(['Saved', 'Saving…', 'Saved'])
  await expect(field('Name')).toHaveValue('Ada')
})

test('a 422 marks its field until it is mended, and holds no later edit back', async ({ page }) => {
  const { root, field, status, endDebounce, serverCopy } = await open(page)
  const advice = 'Not an email address'
  await field('Email').fill('ada@')
  await endDebounce()
  await expect(status).toHaveText('Not saved: see above')
  await expect(field('Email')).toHaveAccessibleDescription(advice)
  await expect(root.locator('[aria-invalid=true]')).toHaveValue('ada@')

  await field('Name').fill('Ada')
  await expect(status).toHaveText('Saving…')
  await endDebounce()
  await expect.poll(serverCopy).toEqual({ ...initial, name: 'Ada' })
  await expect(status).toHaveText('Not saved: see above')
  await expect(field('Email')).toHaveAccessibleDescription(advice)

  await field('Email').fill('ada@example.com')
  await endDebounce()
  await expect(status).toHaveText('Saved')
  expect(await serverCopy()).toEqual({ ...initial, name: 'Ada', email: 'ada@example.com' })
  await expect(root.locator('[aria-invalid=true]')).toHaveCount(0)
})

test('Discard puts the saved values back, and their errors do not return', async ({ page }) => {
  const { root, field, status, button, patches, endDebounce } = await open(page)
  await field('Home airport').fill('Lisbon')
  await endDebounce()
  await button('Discard').click()
  await expect(field('Home airport')).toHaveValue('LIS')
  await expect(status).toHaveText('Saved')

  await field('Name').fill('Ada')
  await expect(status).toHaveText('Saving…')
  await expect(root.locator('[aria-invalid=true]')).toHaveCount(0)
  await endDebounce()
  await expect(status).toHaveText('Saved')
  expect(patches).toEqual([{ homeAirport: 'Lisbon' }, { name: 'Ada' }])
})

test('each refused field keeps its message, and Discard drops only those', async ({ page }) => {
  const { root, field, status, button, endDebounce, serverCopy } = await open(page)
  await field('Email').fill('ada@')
  await endDebounce()
  await expect(field('Email')).toHaveAccessibleDescription('Not an email address')
  await field('Home airport').fill('Lisbon')
  await endDebounce()
  await expect(field('Home airport')).toHaveAccessibleDescription('Use a code, like LIS')

  await field('Name').fill('Ada')
  await expect(status).toHaveText('Saving…')
  await expect(field('Email')).toHaveAccessibleDescription('Not an email address')
  await expect(root.locator('[aria-invalid=true]')).toHaveCount(2)

  await button('Discard').click()
  await expect(root.locator('[aria-invalid=true]')).toHaveCount(0)
  await expect(field('Home airport')).toBeFocused()
  await endDebounce()
  await expect(status).toHaveText('Saved')
  expect(await serverCopy()).toEqual({ ...initial, name: 'Ada' })
})

test('an edit outlasts an outage, and Try now skips the wait for its retry', async ({ page }) => {
  const { field, status, button, choose, endDebounce, serverCopy } = await open(page)
  await choose({ Network: 'Down' })
  await field('Name').fill('Ada')
  await endDebounce()
  await expect(status).toHaveText('Not saved yet. Retrying…')
  await expect(field('Name')).toHaveValue('Ada')

  await choose({ Network: 'Fast' })
  await button('Try now').click()
  await expect(status).toHaveText('Saved')
  expect(await serverCopy()).toEqual({ ...initial, name: 'Ada' })
})

test('two people who edit different fields both keep their edit', async ({ page, otherPage }) => {
  const [ann, bob] = [await open(page), await open(otherPage)]
  const annSave = await holdNext(page, url, 'PATCH')
  await ann.field('Name').fill('Ann')
  await ann.endDebounce()
  await annSave.arrived
  await bob.field('Home airport').fill('OPO')
  await bob.endDebounce()
  await expect(bob.status).toHaveText('Saved')
  annSave.release()

  await expect(ann.status).toHaveText('Saved')
  // The first named an old version, and got a 409.
  expect(ann.patches).toEqual([{ name: 'Ann' }, { name: 'Ann' }])
  await expect(ann.field('Home airport')).toHaveValue('OPO')
  expect(await ann.serverCopy()).toEqual({ ...initial, name: 'Ann', homeAirport: 'OPO' })
})

test('a conflict with another device holds up only its own field', async ({ page }) => {
  const { root, field, status, button, endDebounce, serverCopy } = await open(page)
  await button('Edit on another device').click()
  await expect(root).toContainText('It saved “Traveller”')
  await field('Name').fill('Ada')
  await field('Home airport').fill('OPO')
  await endDebounce()

  const conflict = root.getByRole('group', { name: 'Name was changed elsewhere' })
  await expect(figure(conflict, 'Mine')).toHaveText('Ada')
  await expect(figure(conflict, 'Theirs')).toHaveText('Traveller')
  await expect.poll(serverCopy).toEqual({ ...initial, name: 'Traveller', homeAirport: 'OPO' })

  await button('Keep theirs').click()
  await expect(field('Name')).toHaveValue('Traveller')
  await expect(field('Name')).toBeFocused()
  await expect(status).toHaveText('Saved')
})

test('what the server trims or recases stays as typed, until the next visit', async ({ page }) => {
  const { field, status, endDebounce, serverCopy } = await open(page)
  await field('Name').fill('Ada ')
  await field('Home airport').fill('opo')
  await endDebounce()
  await expect(status).toHaveText('Saved')
  expect(await serverCopy()).toEqual({ ...initial, name: 'Ada', homeAirport: 'OPO' })
  await expect(field('Name')).toHaveValue('Ada ')
  await expect(field('Home airport')).toHaveValue('opo')

  await page.clock.resume()
  await page.reload()
  await expect(field('Home airport')).toHaveValue('OPO')
})
