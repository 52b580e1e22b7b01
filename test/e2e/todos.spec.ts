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
        .map((row) => row.textContent + (row.querySelector(':checked') ? ' ✓' : ''))
        .join(', ')
      if (state !== states.at(-1)) states.push(state)
    }
    look()
    new MutationObserver(look).observe(list, { subtree: true, childList: true, attributes: true })
    return states
  })
  const history = () => seen.jsonValue()

  return {
    status,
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
  page.waitForResponse((r) => r.url().includes('/api/todos') && r.request().method() === 'GET')

for (const network of ['Fast', 'Slow', 'Out of order']) {
  test(`each write shows exactly once beside the poll: ${network}`, async ({ page, request }) => {
    const { status, history, expectRows, add, toggle, remove, addElsewhere } = await open(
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
    await expect(status).toHaveText('Polling for changes')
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
  const { status, history, expectRows, add, addElsewhere } = await open(page, 'Fast')
  const poll = await holdNext(page, '/api/todos', 'GET', 'answer')
  await poll.arrived
  await add('Tent')
  await expect(status).toHaveText('Polling for changes')
  await addElsewhere('Soap')
  poll.release()

  await expectRows('Map, Hat, Tent, Soap')
  expect(await history()).toEqual(['Map, Hat', 'Map, Hat, Tent', 'Map, Hat, Tent, Soap'])
})

test('a poll that already has a running add does not show the row twice', async ({ page }) => {
  const { status, history, expectRows, add, addElsewhere } = await open(page, 'Fast')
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
  await expect(status).toHaveText('Saving…')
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
  const { status, alerts, button, choose, history, add, expectRows } = await open(page, 'Flaky')
  const added: string[] = []
  // Half of all requests fail, so this soon ends.
  while (added.length < 6 || (await alerts.count()) === 0) {
    added.push(`Sock${added.length}`)
    await add(added.at(-1)!)
  }
  await expect(status).not.toHaveText('Saving…')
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
