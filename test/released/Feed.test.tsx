/** @jest-environment jest-fixed-jsdom */
import { expect, test } from '@jest/globals'
import { fireEvent, screen } from '@testing-library/react'
import { advance } from '../support/hooks'
import { click, show, withScreens } from '../support/screen'
import { Feed } from './Feed'

const { api, reply } = withScreens()

const answer = (query: string, title: string, next: string | null, status?: number) =>
  reply(`/api/posts?tag=${query}`, { posts: [{ id: 1, title }], next }, status)

async function showFirstPage() {
  const page = show(<Feed tag="cats" />)
  await answer('cats', 'One', 'b')
  return page
}

test('a double click loads one page, and each page comes once and in order', async () => {
  const page = await showFirstPage()
  const button = screen.getByText('Load more')
  fireEvent.click(button)
  fireEvent.click(button)
  expect(page.now()).toBe('One Loading…')
  await answer('cats&cursor=b', 'Two', 'c')
  click('Load more')
  await answer('cats&cursor=c', 'Three', null)
  expect(page.now()).toBe('One Two Three')
  expect(api.calls).toHaveLength(3)
})

test('a failed page can be tried again, and the earlier ones stay', async () => {
  const page = await showFirstPage()
  click('Load more')
  await answer('cats&cursor=b', '', null, 503)
  expect(page.now()).toBe('One Try again')
  click('Try again')
  await answer('cats&cursor=b', 'Two', null)
  expect(page.now()).toBe('One Two')
})

test("a new filter starts afresh, and the old one's late page never shows", async () => {
  const page = await showFirstPage()
  click('Load more')
  page.changes()
  page.update(<Feed tag="dogs" />)
  await answer('cats&cursor=b', 'Two', null)
  await answer('dogs', 'Rex', 'b')
  await advance(1)
  page.update(<Feed tag="cats" />)
  await answer('cats', 'New', 'b')
  expect(page.changes()).toEqual(['Loading…', 'Rex Load more', 'Loading…', 'New Load more'])
})
