/** @jest-environment jest-fixed-jsdom */
import { expect, test } from '@jest/globals'
import { act, fireEvent, screen } from '@testing-library/react'
import { createMemoryRouter, RouterProvider } from 'react-router'
import { createWrite } from 'redux-keep-latest'
import { advance } from '../support/hooks'
import { click, lineOf, show, withScreens } from '../support/screen'
import { setupStore } from '../support/store'
import { IssueLink, issueRoute, loadIssue } from './routes'

const { api, reply, takeErrors } = withScreens()

function showLink() {
  const { store } = setupStore()
  const router = createMemoryRouter([
    { path: '/', element: <IssueLink id={7} /> },
    issueRoute(store),
  ])
  show(<RouterProvider router={router} />, store)
  const go = async (name: string) => {
    await act(async () => click(name))
    await advance()
  }
  return { store, router, go, now: () => lineOf(document.body) }
}

test('the page suspends until the loader has data, with one request, and then follows a write', async () => {
  const { store, go, now } = showLink()
  await go('Issue 7')
  expect(now()).toBe('Loading…')
  await reply('/api/issues/7', { title: 'Crash' })
  await advance(500)
  expect([now(), api.calls.length]).toEqual(['Crash', 1])

  const optimistic = () => ({ title: 'Renamed' })
  const rename = createWrite('rename', () => 1, { updates: loadIssue, optimistic })
  await act(() => store.dispatch(rename()))
  expect(now()).toBe('Renamed')
})

test('a hover starts the request, and the click shares it', async () => {
  const { go, now } = showLink()
  for (let count = 0; count < 2; count++) fireEvent.pointerEnter(screen.getByText('Issue 7'))
  await go('Issue 7')
  await reply('/api/issues/7', { title: 'Crash' })
  await advance(500)
  expect([now(), api.calls.length]).toEqual(['Crash', 1])
})

test('data that is there shows at once, and is refreshed', async () => {
  const { go, now } = showLink()
  fireEvent.pointerEnter(screen.getByText('Issue 7'))
  await reply('/api/issues/7', { title: 'Old' })
  await go('Issue 7')
  await advance(500)
  expect(now()).toBe('Old')
  await reply('/api/issues/7', { title: 'New' })
  expect(now()).toBe('New')
})

test('a failure reaches the error boundary, and can be tried again', async () => {
  const { go, now } = showLink()
  await go('Issue 7')
  await reply('/api/issues/7', {}, 503)
  await advance(500)
  expect(now()).toBe('Try again')
  await go('Try again')
  await reply('/api/issues/7', { title: 'Crash' })
  await advance(500)
  expect(now()).toBe('Crash')
  // React logs what a boundary catches.
  takeErrors()
})
