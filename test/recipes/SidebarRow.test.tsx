/** @jest-environment jest-fixed-jsdom */
import { expect, test } from '@jest/globals'
import { act } from '@testing-library/react'
import { advance } from '../support/hooks'
import { show, withScreens } from '../support/screen'
import { note } from './note'
import { SidebarRow } from './SidebarRow'

const { api, reply } = withScreens()

test("a row follows the typing, keeps it until the list has it, and takes someone else's newer title", async () => {
  const rowWith = (title: string, version: number) => (
    <SidebarRow row={{ id: 'a', title, version }} />
  )
  const page = show(rowWith('Old', 1))
  expect(api.calls).toEqual([])
  act(() => void page.store.dispatch(note.load('a')))
  await reply('/api/notes/a', { title: 'Old', text: '', version: 1 })
  act(() => void page.store.dispatch(note.edit('a', { title: 'Mine' })))
  await advance(1000)
  await reply('/api/notes/a', { title: 'Mine', text: '', version: 2 })
  page.update(rowWith('Mine', 2))
  page.update(rowWith('Theirs', 3))
  expect(page.changes()).toEqual(['Old', 'Mine', 'Theirs'])
})

test('a row shows what was typed before the note has loaded', () => {
  const page = show(<SidebarRow row={{ id: 'a', title: 'Old', version: 1 }} />)
  act(() => void page.store.dispatch(note.edit('a', { title: 'Mine' })))
  expect(page.now()).toBe('Mine')
})
