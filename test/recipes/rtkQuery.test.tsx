/** @jest-environment jest-fixed-jsdom */
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals'
import { configureStore } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import { clearRequests, createRequestMiddleware, requestsSlice } from 'redux-keep-latest'
import { advance } from '../support/hooks'
import { show, withScreens } from '../support/screen'
import { issueDraft } from './issueDraft'
import { api, type Issue } from './issuesApi'
import { IssueSearch } from './IssueSearch'
import { patchIssue } from './patchIssue'
import { storeIssueWrites } from './storeIssueWrites'

const { api: server, reply } = withScreens()
const { Request } = globalThis
/** The body of each request that has one. */
let bodies: unknown[] = []

beforeEach(() => {
  // RTK Query takes an entry that was fulfilled at the time 0 for one that never was.
  jest.setSystemTime(1000)
  bodies = []
  globalThis.Request = class extends Request {
    constructor(url: RequestInfo | URL, init?: RequestInit) {
      super(typeof url === 'string' ? new URL(url, 'http://localhost') : url, init)
      if (typeof init?.body === 'string' && !bodies.includes(init.body)) bodies.push(init.body)
    }
  }
})
afterEach(() => {
  globalThis.Request = Request
  localStorage.clear()
})

const createStore = () =>
  configureStore({
    reducer: { keepLatest: requestsSlice.reducer, api: api.reducer },
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: { warnAfter: Infinity } })
        .prepend(createRequestMiddleware())
        .concat(api.middleware),
  })

const crash: Issue = { id: 1, title: 'Crash', isOpen: true }
const typo: Issue = { id: 2, title: 'Typo', isOpen: true }

function Issues() {
  const { data: list } = api.useListIssuesQuery('open')
  const { data: issue } = api.useGetIssueQuery(1)
  return `${list?.map(({ title }) => title).join()}; ${issue?.isOpen ? 'open' : 'closed'}`
}

async function showIssues(store = createStore()) {
  const page = show(<Issues />, store)
  await advance()
  await reply('/api/issues?show=open', [crash, typo])
  await reply('/api/issues/1', crash)
  await advance(100)
  page.changes()
  return { ...page, store }
}

test('the search overtakes a slow text, closes it, and answers a repeat from the cache', async () => {
  const page = show(<IssueSearch text="c" />, createStore())
  await advance()
  for (const text of ['cr', 'cra']) page.update(<IssueSearch text={text} />)
  await advance(250)
  await reply('/api/issues?q=cra', [crash])
  expect([page.now(), server.call('/api/issues?q=c').signal?.aborted]).toEqual(['Crash', true])

  page.update(<IssueSearch text="t" />)
  await advance()
  await reply('/api/issues?q=t', [typo])
  page.update(<IssueSearch text="cra" />)
  await advance()
  expect(page.now()).toBe('Crash')
  expect(server.paths()).toEqual(['c', 'cra', 't'].map((q) => `/api/issues?q=${q}`))
})

test("the write shows in RTK Query's hooks in one render, and comes off in one", async () => {
  const page = await showIssues()
  act(() => void page.store.dispatch(patchIssue({ id: 1, isOpen: false })))
  expect(page.changes()).toEqual(['Typo; closed'])
  await advance()
  await reply('/api/issues/1', { message: 'Locked' }, 403)
  expect(page.changes()).toEqual(['Crash,Typo; open'])
  expect(patchIssue.selectFailed(page.store.getState())).toMatchObject([
    { error: { status: 403, body: { message: 'Locked' } } },
  ])
})

test('a stored write shows in the entries after a reload, and goes through the base query', async () => {
  const first = createStore()
  const stop = storeIssueWrites(first, 'ann')
  void first.dispatch(patchIssue({ id: 1, isOpen: false }))
  await advance()
  server.call('/api/issues/1').disconnect()
  await advance()
  stop()
  first.dispatch(clearRequests())

  const second = createStore()
  const stopSecond = storeIssueWrites(second, 'ann')
  await advance()
  const sent = server.call('/api/issues/1')
  const page = await showIssues(second)
  expect(page.now()).toBe('Typo; closed')
  expect([sent.method, bodies]).toEqual(['PATCH', ['{"isOpen":false}']])

  sent.reply({ ...crash, isOpen: false })
  await advance()
  await reply('/api/issues?show=open', [typo, { ...typo, id: 3, title: 'Hang' }])
  await advance(100)
  expect(page.changes()).toEqual(['Typo,Hang; closed'])
  stopSecond()
  expect(localStorage).toHaveLength(0)
})

test('the draft saves through the mutation, and finds a conflict behind the cache', async () => {
  const { dispatch, getState } = createStore()
  void dispatch(issueDraft.load(1))
  await advance()
  await reply('/api/issues/1', crash)
  dispatch(issueDraft.edit(1, { title: 'Crash on start' }))
  await advance(2000)
  await reply('/api/issues/1', { ...crash, title: 'Crash on start' })
  expect(bodies).toEqual(['{"title":"Crash on start"}'])

  await advance(11_000)
  dispatch(issueDraft.edit(1, { title: 'Mine' }))
  await advance(2000)
  await reply('/api/issues/1', { ...crash, title: 'Theirs' })
  expect(issueDraft.select(getState(), 1).conflicts).toMatchObject([
    { mine: 'Mine', theirs: 'Theirs' },
  ])
  expect(bodies).toHaveLength(1)
})
