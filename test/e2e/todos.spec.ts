import type { APIRequestContext, Page } from '@playwright/test'
import type { Todo } from '../../example/common/api'
import { expect, holdNext, section, test } from './fixtures'

const toRow = ({ text, done }: Todo) => (done ? `${text} ✓` : text)

async function serverRows(request: APIRequestContext) {
  return ((await (await request.get('/api/todos')).json()) as Todo[]).map(toRow).join(', ')
}

// This runs before the page opens.
test.beforeEach(async ({ request }) => {
  for (const { id } of (await (await request.get('/api/todos')).json()) as Todo[]) {
    await request.delete(`/api/todos/${id}`)
  }
  for (const text of ['Map', 'Hat']) {
    await request.post('/api/todos', { data: { id: text, text, done: false } })
  }
})

async function open(page: Page, network: string) {
  const { root, status, button, choose } = section(page, 'To-do list')
  await expect(root.getByRole('listitem')).toHaveText(['Map', 'Hat'])
  await choose({ Network: network })

  // Every state of the list that reaches the DOM, however briefly.
  const seen = await root.getByRole('list').evaluateHandle((list) => {
    const states: string[] = []
    const look = () => {
      const rows = [...list.querySelectorAll('li')]
      const state = rows
        .map(
          (row) =>
            row.querySelector('label')!.textContent + (row.querySelector(':checked') ? ' ✓' : ''),
        )
        .join(', ')
      if (state !== states.at(-1)) states.push(state)
    }
    look()
    new MutationObserver(look).observe(list, { subtree: true, childList: true, attributes: true })
    return states
  })
  const history = () => seen.jsonValue()

  return {
    root,
    status,
    pageStatus: page.getByRole('banner').getByRole('status'),
    count: page.getByRole('banner').getByText('to do'),
    button,
    choose,
    history,
    alerts: root.getByRole('alert'),
    expectRows: (rows: string) => expect.poll(async () => (await history()).at(-1)).toBe(rows),
    add: async (text: string) => {
      await root.getByRole('textbox').fill(text)
      await root.getByRole('textbox').press('Enter')
    },
    toggle: (name: string) => root.getByRole('checkbox', { name }).click(),
    remove: (name: string) => button(`Delete ${name}`).click(),
    /** A row that only a read can bring proves that one has been shown since. */
    addElsewhere: (text: string) =>
      page.request.post('/api/todos', { data: { id: text, text, done: false } }),
  }
}

const nextPoll = (page: Page) =>
  page.waitForResponse((r) => r.url().includes('/api/todos?') && r.request().method() === 'GET')

for (const network of ['Fast', 'Slow', 'Out of order']) {
  test(`each write shows exactly once beside the poll: ${network}`, async ({ page, request }) => {
    const { pageStatus, history, expectRows, add, toggle, remove, addElsewhere } = await open(
      page,
      network,
    )
    await add('Tent')
    await toggle('Tent')
    await add('Kite')
    await remove('Kite')
    await nextPoll(page)
    await remove('Map')
    await toggle('Hat')
    await expect(pageStatus).toHaveText('All changes saved')
    await addElsewhere('Soap')
    await expectRows('Hat ✓, Tent ✓, Soap')

    expect(await history()).toEqual([
      'Map, Hat',
      'Map, Hat, Tent',
      'Map, Hat, Tent ✓',
      'Map, Hat, Tent ✓, Kite',
      'Map, Hat, Tent ✓',
      'Hat, Tent ✓',
      'Hat ✓, Tent ✓',
      'Hat ✓, Tent ✓, Soap',
    ])
    expect(await serverRows(request)).toBe('Hat ✓, Tent ✓, Soap')
  })
}

test('a poll from before an add, which answers after it, does not take the row away', async ({
  page,
}) => {
  const { pageStatus, history, expectRows, add, addElsewhere } = await open(page, 'Fast')
  const poll = await holdNext(page, '/api/todos', 'GET', 'answer')
  await poll.arrived
  await add('Tent')
  await expect(pageStatus).toHaveText('All changes saved')
  await addElsewhere('Soap')
  poll.release()

  await expectRows('Map, Hat, Tent, Soap')
  expect(await history()).toEqual(['Map, Hat', 'Map, Hat, Tent', 'Map, Hat, Tent, Soap'])
})

test('a poll that already has a running add does not show the row twice', async ({ page }) => {
  const { pageStatus, history, expectRows, add, addElsewhere } = await open(page, 'Fast')
  const poll = await holdNext(page, '/api/todos', 'GET', 'request')
  const post = await holdNext(page, '/api/todos', 'POST', 'answer')
  await poll.arrived
  await add('Tent')
  await post.arrived
  // Ask the server what the poll will get, since Chromium may drop a body that the page has read.
  expect(await serverRows(page.request)).toBe('Map, Hat, Tent')
  const answered = nextPoll(page)
  poll.release()
  expect((await answered).status()).toBe(200)
  await expect(pageStatus).toHaveText('Saving…')
  await addElsewhere('Soap')
  post.release()

  await expectRows('Map, Hat, Tent, Soap')
  expect(await history()).toEqual(['Map, Hat', 'Map, Hat, Tent', 'Map, Hat, Tent, Soap'])
})

test('failed writes come off the list, and stay in view until Retry or Dismiss', async ({
  page,
  request,
}) => {
  const list = await open(page, 'Down')
  const { status, alerts, button, choose, expectRows } = list
  await list.add('Tent')
  await list.toggle('Map')
  await list.remove('Hat')
  const failures = ['Could not add “Tent”', 'Could not change “Map”', 'Could not delete “Hat”']
  await expect(alerts).toHaveText(failures)
  await expectRows('Map, Hat')
  await expect(status).toContainText('The last poll failed')

  await choose({ Network: 'Fast' })
  await expect(status).toHaveText('Polling for changes')
  await expect(alerts).toHaveText(failures)
  await button('Dismiss').last().click()
  await button('Retry').last().click()
  await button('Retry').click()
  await expect(alerts).toHaveCount(0)
  await expectRows('Map ✓, Hat, Tent')
  await expect.poll(() => serverRows(request)).toBe('Map ✓, Hat, Tent')
})

test('on a flaky network, every add ends up on the list once or among the failures', async ({
  page,
  request,
}) => {
  const { root, alerts, button, choose, history, add, expectRows } = await open(page, 'Flaky')
  const added: string[] = []
  // Half of all requests fail, so this soon ends.
  while (added.length < 6 || (await alerts.count()) === 0) {
    added.push(`Sock${added.length}`)
    await add(added.at(-1)!)
  }
  await expect(root.getByText('Not sent yet')).toHaveCount(0)
  const saved = (await serverRows(request)).split(', ')
  const lost = added.filter((text) => !saved.includes(text))
  await expect(alerts).toHaveText(lost.map((text) => `Could not add “${text}”`))

  await choose({ Network: 'Fast' })
  for (let left = lost.length; left > 0; left--) await button('Retry').first().click()
  const all = [...saved, ...lost].join(', ')
  await expect.poll(() => serverRows(request)).toBe(all)
  await expectRows(all)
  for (const rows of (await history()).map((state) => state.split(', '))) {
    expect(rows).toEqual([...new Set(rows)])
  }
})

test("a new row that is ticked at once is marked, counted, and sent by the server's id", async ({
  page,
  request,
}) => {
  const { root, pageStatus, count, add, toggle } = await open(page, 'Fast')
  await expect(count).toHaveText('2 to do')
  const post = await holdNext(page, '/api/todos', 'POST')
  const keys: unknown[] = []
  page.on('request', (it) => it.method() !== 'GET' && keys.push(it.headers()['idempotency-key']))
  await add('Tent')
  await expect(count).toHaveText('3 to do')
  await toggle('Tent')
  await expect(count).toHaveText('2 to do')
  await expect(root.getByRole('listitem')).toHaveText(['Map', 'Hat', 'TentNot sent yet'])
  await expect(pageStatus).toHaveText('Saving…')
  await expect(pageStatus).toBeInViewport()

  post.release()
  await expect(pageStatus).toHaveText('All changes saved')
  await expect(root.getByRole('listitem')).toHaveText(['Map', 'Hat', 'Tent'])
  // A new element would not have the focus.
  await expect(root.getByRole('checkbox', { name: 'Tent' })).toBeFocused()
  expect(await serverRows(request)).toBe('Map, Hat, Tent ✓')
  expect(new Set(keys.filter(Boolean)).size).toBe(2)
})

test('Retry after a lost answer adds one row, and sends the tick that waited', async ({
  page,
  request,
}) => {
  const { alerts, button, pageStatus, add, toggle, expectRows } = await open(page, 'Fast')
  let lose!: () => void
  const lost = new Promise<void>((resolve) => (lose = resolve))
  let isFirst = true
  await page.route('**/api/todos?*', async (route) => {
    if (route.request().method() !== 'POST' || !isFirst) return route.fallback()
    isFirst = false
    await route.fetch()
    await lost
    await route.abort('internetdisconnected')
  })
  await add('Tent')
  await toggle('Tent')
  lose()
  await expect(alerts).toHaveText(['Could not add “Tent”'])
  await expect(pageStatus).toHaveText('A change has failed')

  await button('Retry').click()
  await expect(pageStatus).toHaveText('All changes saved')
  await expectRows('Map, Hat, Tent ✓')
  expect(await serverRows(request)).toBe('Map, Hat, Tent ✓')
})

test("the header's status covers the drafts too", async ({ page }) => {
  const { pageStatus } = await open(page, 'Fast')
  const save = await holdNext(page, '/api/notes/trip', 'PUT')
  await section(page, 'Shared note').input.fill(`Pack at ${Date.now()}`)
  await expect(pageStatus).toHaveText('Saving…')
  save.release()
  await expect(pageStatus).toHaveText('All changes saved')
})

test('a double click deletes one row', async ({ page, request }) => {
  const { button, pageStatus } = await open(page, 'Fast')
  await button('Delete Map').dblclick({ delay: 50 })
  await expect(pageStatus).toHaveText('All changes saved')
  expect(await serverRows(request)).toBe('Hat')
})

test('Delete by keyboard moves the focus to a neighbour, and then to the input', async ({
  page,
}) => {
  const { root, button } = await open(page, 'Fast')
  await button('Delete Hat').press('Enter')
  await expect(button('Delete Map')).toBeFocused()
  await page.keyboard.press('Enter')
  await expect(root.getByRole('textbox')).toBeFocused()
})

test("the 51st row is refused with the server's reason", async ({ page }) => {
  const { alerts, add, addElsewhere } = await open(page, 'Fast')
  for (let row = 3; row <= 50; row++) await addElsewhere(`Sock${row}`)
  await add('Tent')
  await expect(alerts).toHaveText(['Could not add “Tent”. The list is full at 50 rows'])
})

test('to-dos that were added, ticked and deleted offline outlive the tab', async ({
  page,
  context,
  request,
}) => {
  const { pageStatus, add, toggle, remove, expectRows } = await open(page, 'Fast')
  await context.setOffline(true)
  await add('Tent')
  await toggle('Tent')
  await toggle('Hat')
  await remove('Map')
  await expectRows('Hat ✓, Tent ✓')
  await expect(pageStatus).toHaveText('Not saved yet')
  await page.close()
  await context.setOffline(false)
  expect(await serverRows(request)).toBe('Map, Hat')

  const next = await context.newPage()
  // The page can load, and yet sends no stored write, so the rows that it shows come from storage.
  await next.addInitScript(() => {
    Object.defineProperty(navigator, 'onLine', { value: false, configurable: true })
  })
  await next.goto('/')
  const { root } = section(next, 'To-do list')
  await expect(root.getByRole('listitem')).toHaveText(['HatNot sent yet', 'TentNot sent yet'])
  await next.evaluate(() => {
    Reflect.deleteProperty(navigator, 'onLine')
    dispatchEvent(new Event('online'))
  })
  await expect(next.getByRole('banner').getByRole('status')).toHaveText('All changes saved')
  await expect(root.getByRole('listitem')).toHaveText(['Hat', 'Tent'])
  expect(await serverRows(request)).toBe('Hat ✓, Tent ✓')
})

test('four adds outlive a reload in the middle of the first', async ({ page, request }) => {
  const { root, pageStatus, add } = await open(page, 'Fast')
  const post = await holdNext(page, '/api/todos', 'POST', 'answer')
  const texts = ['Tent', 'Kite', 'Soap', 'Rope']
  for (const text of texts) await add(text)
  await post.arrived
  await page.reload()

  await expect(root.getByRole('listitem')).toHaveText(['Map', 'Hat', ...texts])
  await expect(pageStatus).toHaveText('All changes saved')
  expect(await serverRows(request)).toBe(['Map', 'Hat', ...texts].join(', '))
})
