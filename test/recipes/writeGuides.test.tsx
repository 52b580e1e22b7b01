/** @jest-environment jest-fixed-jsdom */
import { describe, expect, jest, test } from '@jest/globals'
import { act, screen } from '@testing-library/react'
import type { UnknownAction } from '@reduxjs/toolkit'
import { useRequest } from 'redux-keep-latest/react'
import { advance } from '../support/hooks'
import { serve } from '../support/routes'
import { click, show, withScreens } from '../support/screen'
import { loadCart, removeItem, setQuantity } from './cart'
import { closeIssue, loadIssue, loadIssues, loadOpenCount } from './closeIssue'
import { DeleteAll } from './DeleteAll'
import { Inbox } from './Inbox'
import { Labels } from './Labels'
import { SaveBar } from './SaveBar'
import { Todos } from './Todos'

const { api } = withScreens()

type Page = ReturnType<typeof show>
const send = ({ store }: Page, action: UnknownAction) => act(() => void store.dispatch(action))

test('closing an issue changes three places in one render, and a failure puts all back', async () => {
  const issue = { id: 1, state: 'open' }
  const open = () => (issue.state === 'open' ? [issue] : [])
  const server = serve(api, {
    'GET /api/issues/1': () => [issue],
    'GET /api/issues?state=open': () => [open()],
    'GET /api/open-count': () => [open().length],
    'POST /api/close/1': () => [(issue.state = 'closed')],
  })
  const State = () => <p>{useRequest(loadIssue, 1).data?.state}</p>
  const Rows = () => <p>{useRequest(loadIssues, 'open').data?.length} rows</p>
  const Count = () => <p>{useRequest(loadOpenCount).data} open</p>
  const page = show(
    <>
      <State />
      <Rows />
      <Count />
    </>,
  )
  await advance(100)
  page.changes()

  server.failOnce('POST /api/close/1')
  for (let turn = 0; turn < 2; turn++) {
    send(page, closeIssue(1))
    await advance(1000)
  }
  const closed = 'closed 0 rows 0 open'
  expect(page.changes()).toEqual([closed, 'open 1 rows 1 open', closed])
  expect(server.count('GET /api/open-count')).toBe(3)
})

describe('a label that is renamed at once', () => {
  async function addAndRename(isFailing: boolean) {
    const labels: object[] = []
    const server = serve(api, {
      'GET /api/labels': () => [labels],
      'POST /api/labels': ({ json }) => [(labels[0] = { ...json, id: 7 })],
      'PATCH /api/labels/7': ({ json }) => [Object.assign(labels[0]!, json)],
    })
    jest.spyOn(window, 'prompt').mockReturnValue('Bug')
    const page = show(
      <>
        <Labels />
        <SaveBar />
      </>,
    )
    await advance(100)
    if (isFailing) server.failOnce('POST /api/labels')
    click('Add')
    click('New')
    expect(page.now()).toBe('Add Bug Not sent yet Saving…')
    return { page, server, labels }
  }

  test("goes by the server's id, and keeps its element", async () => {
    const { page, labels } = await addAndRename(false)
    const row = screen.getByText('Bug')
    await advance(1000)
    expect([page.now(), labels]).toEqual(['Add Bug Saved', [{ id: 7, name: 'Bug' }]])
    expect(screen.getByText('Bug')).toBe(row)
  })

  test.each([
    ['Retry', 'Add Bug Saved', 1],
    ['Dismiss', 'Add Saved', 0],
  ])('shows one failure, until %s', async (button, line, renames) => {
    const { page, server } = await addAndRename(true)
    await advance(1000)
    expect(page.now()).toBe('Add Not saved Could not add a label. Retry Dismiss')
    click(button)
    await advance(1000)
    expect([page.now(), server.count('PATCH /api/labels/7')]).toEqual([line, renames])
  })
})

test.each([
  ['waits', 200, ['DELETE']],
  ['is under way', 550, ['PUT', 'DELETE']],
])('an item that is removed while its quantity %s stays gone', async (_, wait, methods) => {
  const cart = new Map([['tea', 1]])
  const server = serve(api, {
    'GET /api/cart': () => [[...cart].map(([id, quantity]) => ({ id, quantity }))],
    'PUT /api/cart/:id': ({ id, json }) => [cart.set(id, json.quantity).size],
    'DELETE /api/cart/:id': ({ id }) => [cart.delete(id)],
  })
  const Cart = () => useRequest(loadCart).data?.map(({ id, quantity }) => `${quantity} ${id}`)
  const page = show(<Cart />)
  await advance(100)
  for (const quantity of [2, 3]) send(page, setQuantity({ id: 'tea', quantity }))
  await advance(wait)
  send(page, removeItem('tea'))
  await advance(2000)
  expect(page.changes()).toEqual(['', '1 tea', '2 tea', '3 tea', ''])
  expect(server.log.slice(1, -1)).toEqual(methods.map((method) => `${method} /api/cart/tea`))
  expect(cart.size).toBe(0)
})

test.each([
  ['is under way', 50, false],
  ['has succeeded', 1000, false],
  ['has failed', 1000, true],
])('Undo brings a mail back after an archiving that %s', async (_, wait, isFailing) => {
  const mails = ['A', 'B'].map((subject, id) => ({ id, subject, isArchived: false }))
  const server = serve(api, {
    'GET /api/inbox': () => [mails.filter(({ isArchived }) => !isArchived)],
    'PATCH /api/mails/:id': ({ id, json }) => [Object.assign(mails[Number(id)]!, json)],
  })
  const page = show(
    <>
      <Inbox />
      <SaveBar />
    </>,
  )
  await advance(100)
  if (isFailing) server.failOnce('PATCH /api/mails/0')
  click('Archive A')
  expect(page.now()).toBe('Archive B Undo Saving…')
  await advance(wait)
  click('Undo')
  expect(page.now()).toBe('Archive A Archive B Saving…')
  await advance(1000)
  expect([page.now(), mails[0]!.isArchived]).toEqual(['Archive A Archive B Saved', false])
})

describe('a bulk action', () => {
  async function deleteAll() {
    const ids = new Set(Array.from({ length: 30 }, (_, index) => String(index)))
    const server = serve(api, {
      'GET /api/todos': () => [[...ids].map((id) => ({ id, title: 'row' }))],
      'DELETE /api/todos/:id': ({ id }) => [ids.delete(id)],
    })
    const page = show(
      <>
        <Todos />
        <DeleteAll ids={[...ids]} />
      </>,
    )
    await advance(100)
    click('Delete all')
    expect(page.now()).toBe('Stop')
    await advance(900)
    expect([ids.size, screen.getByRole<HTMLProgressElement>('progressbar').value]).toEqual([20, 10])
    return { page, server, ids }
  }

  test('keeps to its rate, gets past a 429, and reloads once', async () => {
    const { page, server, ids } = await deleteAll()
    server.failOnce('DELETE /api/todos/15', 429)
    await advance(5000)
    expect([page.now(), ids.size, server.count('GET /api/todos')]).toEqual(['Delete all', 0, 2])
  })

  test('that is stopped sends no more, and shows the rest again', async () => {
    const { ids } = await deleteAll()
    click('Stop')
    await advance(5000)
    expect([ids.size, screen.getAllByText('row').length]).toEqual([20, 20])
  })
})
