/** @jest-environment jest-fixed-jsdom */
import { expect, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { createWrite, pauseRequests } from 'redux-keep-latest'
import { advance } from '../support/hooks'
import { click, show, withScreens } from '../support/screen'
import { loadPosts, Posts } from './Posts'

const { api } = withScreens()

/** Three pages of two posts are on screen. The cursor counts rows. */
async function showThreePages() {
  const server = { titles: [...'abcdefgh'], latency: 100, isDown: false }
  api.onCall = ({ path, reply }) => {
    const query = new URL(path, 'http://localhost').searchParams
    const found = server.titles.filter((title) => title.includes(query.get('q')!.slice(-1)))
    const [from, to] = [0, 2].map((more) => Number(query.get('cursor')) + more) as [number, number]
    const posts = found.slice(from, to).map((title) => ({ id: title.charCodeAt(0), title }))
    const body = { posts, next: to < found.length ? String(to) : null }
    setTimeout(() => reply(body, server.isDown ? 503 : 200), server.latency)
  }
  const remove = createWrite(
    'remove',
    async (title: string, { delay }) => {
      await delay(50)
      server.titles = server.titles.filter((other) => other !== title)
    },
    {
      updates: loadPosts,
      optimistic: (list, title) =>
        void (list.posts = list.posts.filter((it) => it.title !== title)),
    },
  )
  const page = show(<Posts filter={{ q: '' }} />)
  for (let count = 1; count <= 3; count++) {
    await advance(100)
    if (count < 3) click('Load more')
  }
  expect([page.changes().at(-1), api.calls.length]).toEqual(['a b c d e f Load more', 3])
  const send = (action: { type: string }) => act(() => void page.store.dispatch(action))
  return { page, server, remove, send }
}

const rowsOf = (lines: string[]) => [...new Set(lines.map((line) => line.replace(/ ?Load.*/, '')))]

test('after a delete, the old rows stay until all the new are in', async () => {
  const { page, remove, send } = await showThreePages()
  send(remove('b'))
  for (let step = 0; step < 10; step++) await advance(50)
  expect(rowsOf(page.changes())).toEqual(['a c d e f', 'a c d e f g'])
})

test('a delete stays gone through "load more", while the next write still waits', async () => {
  const { page, remove, send } = await showThreePages()
  for (const action of [remove('a'), remove('c'), pauseRequests(remove.key)]) send(action)
  await advance(50)
  click('Load more')
  await advance(1000)
  expect(page.now()).toBe('b d e f g h')
  send({ type: 'keepLatest/clearRequests', payload: {} } as never)
})

test('Back shows all pages at once, and refreshes them together', async () => {
  const { page, server } = await showThreePages()
  page.update(null)
  server.titles.unshift('z')
  page.update(<Posts filter={{ q: '' }} />)
  await advance(300)
  expect(rowsOf(page.changes())).toEqual(['', 'a b c d e f', 'z a b c d e'])
})

test('a row that has moved to the next page shows once', async () => {
  const { page, server } = await showThreePages()
  server.titles.unshift('z')
  click('Load more')
  await advance(100)
  expect(page.now()).toBe('a b c d e f g Load more')
})

test('results come during unbroken typing, and a new text starts at one page', async () => {
  const { page, server } = await showThreePages()
  server.latency = 400
  for (let length = 1; length <= 8; length++) {
    page.update(<Posts filter={{ q: 'abcdefgh'.slice(0, length) }} />)
    await advance(150)
  }
  expect(rowsOf(page.changes()).slice(0, 3)).toEqual(['a b c d e f', 'a', 'c'])
  await advance(1000)
  expect([page.now(), api.calls.length]).toEqual(['h', 3 + 4])
})

test('a failure keeps the rows, and can be tried again', async () => {
  const { page, server } = await showThreePages()
  server.isDown = true
  click('Load more')
  await advance(100)
  expect(page.now()).toBe('a b c d e f Loading failed. Try again')
  server.isDown = false
  click('Loading failed. Try again')
  await advance(400)
  expect(page.now()).toBe('a b c d e f g h')
})

test('a delete while "load more" is under way does not cost the page', async () => {
  const { page, remove, send } = await showThreePages()
  click('Load more')
  send(remove('b'))
  for (let step = 0; step < 30; step++) await advance(50)
  expect(page.now()).toBe('a c d e f g h')
})
