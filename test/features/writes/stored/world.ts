// What users do to the pages of `browser.ts`, and what must be true in the end.

import { expect } from '@jest/globals'
import { tick } from '../../../support/store'
import type { Name, Row } from './app'
import { createBrowser, type bundleApp, type Page } from './browser'

/** A write whose dispatch has returned. Its text is its serial number. */
interface Accepted {
  name: Name
  text: string
  user: string
  page: Tab
  /** The write that creates the row that it is for. */
  creator?: Accepted
  isDropped?: boolean
  retries: number
}

type Tab = Page & { user: string; stop: () => void }

export type Moves = ReturnType<typeof createWorld>['moves']

export function createWorld(
  hasLocks: boolean,
  reached: Set<string>,
  app?: ReturnType<typeof bundleApp>,
) {
  const { open, server, errors, items } = createBrowser(hasLocks, app)
  const tabs: Tab[] = []
  const accepted: Accepted[] = []
  let isOnline = true

  function openTab(user: string): Tab {
    const page = open()
    page.navigator.onLine = isOnline
    const tab = { ...page, user, stop: page.watch(user) }
    tabs.push(tab)
    return tab
  }
  const tabAt = (index: number, state = 'running'): Tab | undefined => {
    const fitting = tabs.filter((tab) => tab.state() === state)
    return fitting[index % fitting.length]
  }
  const find = ({ arg }: { arg: unknown }) => accepted[Number((arg as Row).text)]!
  const setOnline = (onLine: boolean) => {
    isOnline = onLine
    for (const tab of tabs) {
      if (tab.state() === 'running' && tab.navigator.onLine !== onLine) tab.setOnline(onLine)
      else tab.navigator.onLine = onLine
    }
  }
  /** Between two things that a user does, promises settle and the clock moves on. */
  const step =
    <Args extends unknown[]>(act: (...args: Args) => unknown) =>
    async (...args: Args) => {
      await act(...args)
      await tick(1)
    }

  const moves = {
    write: step((index: number, name: Name, back: number) => {
      const page = tabAt(index) ?? openTab('ada')
      const text = String(accepted.length)
      // A user can edit only the new rows that the page shows.
      const shown = page
        .open()
        .map(find)
        .filter((it) => it.name === 'add')
      const creator = name === 'add' ? undefined : shown.at(-1 - back)
      accepted.push({ name, text, user: page.user, page, creator, retries: 0 })
      page.write(name, {
        id: name === 'add' ? `local${text}` : creator ? `local${creator.text}` : `row${text}`,
        text,
      })
    }),
    wait: (_: number, ms: number) => tick(ms),
    open: step(
      (index: number) =>
        tabs.filter((tab) => tab.state() === 'running').length < 3 &&
        openTab(index ? 'ada' : 'bob'),
    ),
    hide: step((index: number) => tabAt(index)?.hide()),
    show: step((index: number) => (tabAt(index)?.show(), tabAt(index)?.focus())),
    close: step(async (index: number, isCutFirst: boolean) => {
      const tab = tabAt(index)
      if (isCutFirst) tab?.cutRequests()
      for (let turn = 0; turn < 20; turn++) await Promise.resolve()
      tab?.close()
    }),
    crash: step((index: number) => tabAt(index)?.crash()),
    leave: step((index: number) => tabAt(index)?.leave()),
    comeBack: step((index: number) => tabAt(index, 'cached')?.comeBack()),
    network: step((_: number, mood: typeof server.mood | 'offline') => {
      if (mood !== 'offline') server.mood = mood
      setOnline(mood !== 'offline')
    }),
    changeUser: step((index: number, logsOut: boolean) => {
      const tab = tabAt(index)
      if (!tab) return
      if (logsOut) {
        tab.stop()
        tab.clear()
      }
      tab.user = tab.user === 'ada' ? 'bob' : 'ada'
      tab.stop = tab.watch(tab.user)
    }),
    retry: step((index: number) => {
      const failure = tabAt(index)?.failed()[0]
      if (failure) find(failure).retries++
      failure?.retry()
    }),
    dismiss: step((index: number) => {
      const failure = tabAt(index)?.failed()[0]
      if (failure) find(failure).isDropped = true
      failure?.dismiss()
    }),
    cancel: step((index: number) => {
      const write = tabAt(index)?.open().at(-1)
      if (write) find(write).isDropped = true
      write?.cancel()
    }),
  }

  /** All pages close, the network heals, and each user opens one more page. */
  async function settle() {
    for (const tab of tabs) tab.close()
    server.mood = 'well'
    isOnline = true
    await tick(1)
    const last = ['ada', 'bob'].map(openTab)
    await tick(60_000)

    const failures = last.flatMap((tab) => tab.failed())
    const failed = new Set(failures.map(find))
    if (failures.some(({ error }) => error.name === 'InterruptedError'))
      reached.add('an interrupted write')
    const faults = accepted.flatMap((write) =>
      faultsOf(write, failed).map((fault) => `${write.name} ${write.text} ${fault}`),
    )
    expect([faults, errors, last.flatMap((tab) => tab.open())]).toEqual([[], [], []])

    for (const failure of failures) failure.dismiss()
    expect([...items.values()].filter((text) => text.startsWith('{'))).toEqual([])
  }

  function faultsOf(write: Accepted, failed: Set<Accepted>): string[] {
    const { name, text, user, creator } = write
    const sent = server.sent.filter(({ row }) => row.text === text)
    const applied = server.applied.filter(({ row }) => row.text === text)
    const waitsForCreator = !!creator && (failed.has(creator) || !!creator.isDropped)
    if (waitsForCreator && !creator.isDropped) reached.add('a dependant of a failure')
    if (sent.length > 1) reached.add('a repeat')
    if (creator && applied.length > 0) reached.add('a server id')
    if (user === 'bob' && applied.length > 0) reached.add('another user')

    // After a 401 the server has done nothing, and a new watch sends the write again.
    const allowed = 1 + write.retries + sent.filter(({ mood }) => mood === 401).length
    const problems = {
      'is lost': applied.length === 0 && !failed.has(write) && !write.isDropped && !waitsForCreator,
      'is applied twice': applied.length > 1,
      'is sent twice unasked': name === 'once' && sent.length > allowed,
      'goes out as another user': sent.some((arrival) => arrival.user !== user),
      'goes out with a local id': !!creator && sent.some(({ row }) => typeof row.id === 'string'),
      'is out of order': accepted.slice(Number(text) + 1).some((later) => overtakes(later, write)),
    }
    return Object.entries(problems).flatMap(([problem, isFound]) => (isFound ? problem : []))
  }

  /** Whether a later write of the same page was first sent before this one. A user's retry goes to the back. */
  function overtakes(later: Accepted, write: Accepted): boolean {
    const firstSent = ({ text }: Accepted) => server.sent.findIndex(({ row }) => row.text === text)
    const wasRetried = write.retries + (write.creator?.retries ?? 0) > 0
    if (later.page !== write.page || later.user !== write.user || wasRetried) return false
    // A page that was in the back/forward cache may have had its older writes taken by another, which is still alive.
    if (
      firstSent(write) < 0 ||
      firstSent(later) < 0 ||
      server.sent[firstSent(write)]!.page !== server.sent[firstSent(later)]!.page
    )
      return false
    reached.add('an order to keep')
    return firstSent(later) < firstSent(write)
  }

  return { moves, settle }
}
