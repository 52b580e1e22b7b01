/** @jest-environment jest-fixed-jsdom */
import { expect, test } from '@jest/globals'
import { click, show, withScreens } from '../support/screen'
import { MemberCard } from './MemberCard'

const { api, reply } = withScreens()

const member = (id: number, name: string, teamId: number | null) =>
  reply(`/api/members/${id}`, { name, teamId })
const team = (id: number, name: string) => reply(`/api/teams/${id}`, { name })

test("a member never shows with the last one's team, nor asks for it", async () => {
  const page = show(<MemberCard id={1} />)
  await member(1, 'Ana', 0)
  await team(0, 'Red')
  expect(page.changes()).toEqual(['Loading…', 'Ana Loading…', 'Ana Red'])

  page.update(<MemberCard id={2} />)
  await member(2, 'Bo', 20)
  await team(20, 'Blue')
  expect(page.changes()).toEqual(['Loading…', 'Bo Loading…', 'Bo Blue'])
  expect(api.paths()).toEqual(['/api/members/1', '/api/teams/0', '/api/members/2', '/api/teams/20'])
})

test('a move aborts the request for the old team', async () => {
  const page = show(<MemberCard id={1} />)
  await member(1, 'Ana', 10)
  page.update(<MemberCard id={2} />)
  await team(10, 'Red')
  expect(api.call('/api/teams/10').signal?.aborted).toBe(true)
  expect(page.changes()).toEqual(['Loading…', 'Ana Loading…', 'Loading…'])
})

test('a member with no team needs no second request', async () => {
  const page = show(<MemberCard id={1} />)
  await member(1, 'Ana', null)
  expect(page.changes()).toEqual(['Loading…', 'Ana No team'])
  expect(api.calls).toHaveLength(1)
})

test('a second try repeats only the request that failed', async () => {
  const page = show(<MemberCard id={1} />)
  await reply('/api/members/1', 'down', 503)
  click('Try again')
  await member(1, 'Ana', 10)
  await reply('/api/teams/10', 'down', 503)
  expect(page.now()).toBe('Ana Loading failed. Try again')
  click('Try again')
  await team(10, 'Red')
  expect(page.now()).toBe('Ana Red')
  expect(api.paths()).toEqual([
    '/api/members/1',
    '/api/members/1',
    '/api/teams/10',
    '/api/teams/10',
  ])
})

test('two cards keep their members apart', async () => {
  const page = show([1, 2].map((id) => <MemberCard key={id} id={id} />))
  await member(2, 'Bo', 20)
  await member(1, 'Ana', 10)
  await team(10, 'Red')
  await team(20, 'Blue')
  expect(page.now()).toBe('Ana Red Bo Blue')
})
