// A screen with several views of one board, and the moves of its user and of the network.

import { isDeepStrictEqual } from 'node:util'
import { expect } from '@jest/globals'
import { configureStore, type UnknownAction } from '@reduxjs/toolkit'
import { act } from '@testing-library/react'
import { createRequestMiddleware, createWrite, requestsSlice } from 'redux-keep-latest'
import { pauseRequests, resumeRequests, selectIsBusy } from 'redux-keep-latest'
import type { LifecycleAction } from 'redux-keep-latest'
import { useSaveStatus } from 'redux-keep-latest/react'
import { advance, mountHook } from '../../../support/hooks'
import { tick } from '../../../support/store'
import { createLedger, hasFailed, isGone, isOpen, waitsForRetry, type Entry } from './ledger'
import { views, type Change, type Id, type View } from './model'
import { createNetwork, type Fate } from './network'
import type { Load, Save, Snapshot, Source, Target } from './targets'

export interface Setup {
  source: Source
  hasLinePerCard: boolean
  retries: number
}

const BACK_OFF = 1000
const verbs = ['add', 'vote', 'drag', 'take'] as const

/** @param reached Gets the name of each situation that has come up, so that none goes untested unseen. */
export function createBoardWorld({ source, hasLinePerCard, retries }: Setup, reached: Set<string>) {
  const faults: unknown[] = []
  const ledger = createLedger(faults as string[])
  const { entries } = ledger
  const network = createNetwork()
  /** The views whose last load has failed, and so need the user's help. */
  const broken = new Set<View>()
  /** The targets that cannot know whether their data has a write, until the next rest. */
  const excused = new Set<Target>()
  /** For a target whose further page overlapped a write, how many pages it had before that. */
  const surePages = new Map<Target, number>()
  const loaded = new Set<Target>()

  const shownViews = views.filter(({ isOrderFree }) => isOrderFree || !hasLinePerCard)
  /** Rises whenever a write is sent. */
  let sent = 0
  const mayHaveWrite = () =>
    [...network.flights].some(({ kind }) => kind === 'write') ||
    entries.some((it) => isOpen(it) && it.hasLostAnswer)

  const load: Load = async (view, signal, isNeverWithheld) => {
    const work = () => ({ readAt: Date.now(), value: view.of(ledger.board()) })
    const sentBefore = mayHaveWrite() ? -1 : sent
    broken.delete(view)
    const result = await network.send({ kind: 'read', signal, work }).catch((error: unknown) => {
      if (!signal.aborted) broken.add(view)
      throw error
    })
    if (isNeverWithheld && sent !== sentBefore) {
      const target = targets.find((it) => it.view === view)!
      const pages = target.loadMore && (target.select(store.getState())?.value as [] | undefined)
      if (pages) surePages.set(target, surePages.get(target) ?? pages.length)
      else excused.add(target)
    }
    return result
  }
  const save: Save = (change, signal, idempotencyKey) => {
    sent++
    return network.send({
      kind: 'write',
      signal,
      work: () => ledger.apply(change, idempotencyKey),
      onNoAnswer: () => (entries[change.token]!.hasLostAnswer = true),
    })
  }
  const { targets, reducers, middleware, handler } = source(shownViews, load, save)
  /** The targets that the app has changed, each with the writes that were open then. */
  const patches: [Target, Entry[]][] = []

  const defineWrite = (verb: Change['verb']) =>
    createWrite(
      verb,
      handler ?? ((change: Change, api) => save(change, api.signal, api.idempotencyKey)),
      {
        ...(hasLinePerCard && { key: 'writes', keyBy: ({ id }: Change) => id }),
        creates: verb === 'add' ? 'id' : undefined,
        timeout: 6000,
        retry: { limit: retries, delay: BACK_OFF, maxDelay: BACK_OFF },
        optimisticUpdates: (change, update) => {
          for (const target of targets) {
            target.update(update, change.id, ({ readAt, value }) => ({
              readAt,
              value: target.view.recipe(value, change),
            }))
          }
        },
      },
    )
  const writes = Object.fromEntries(verbs.map((verb) => [verb, defineWrite(verb)]))

  function record(_: unknown, action: UnknownAction): null {
    const { meta } = action as Partial<LifecycleAction>
    if (!meta?.keepLatest) return null
    ledger.onAction(action as LifecycleAction)
    const entry = entries[(meta.arg as Change | undefined)?.token ?? -1]
    if (!entry) return null
    const stage = meta.keepLatest
    if (stage === 'retrying') reached.add(entry.isApplied ? 'lost answer' : 'back-off')
    if (stage === 'timeout') reached.add('timeout')
    if (stage === 'aborted' && entry.creators.some(waitsForRetry)) reached.add('parked chain')
    if (stage === 'fulfilled' && entry.creators.some((it) => it.creators.length > 0))
      reached.add('fulfilled chain')
    // Only the server knows that it has a write which has failed, and which the user may then retry.
    if (entry.isApplied && stage !== 'fulfilled' && stage !== 'retrying')
      for (const target of targets) excused.add(target)
    return null
  }

  const requests = createRequestMiddleware({ warnings: false, onError: (it) => faults.push(it) })
  const store = configureStore({
    reducer: { keepLatest: requestsSlice.reducer, record, ...reducers },
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: false }).prepend(
        requests,
        ...((middleware ?? []) as []),
      ),
  })

  /** All targets are compared with one board, so they must also change together. */
  function checkData(where: string, all: (Snapshot | undefined)[]): void {
    const board = ledger.expected()
    targets.forEach((target, index) => {
      const data = all[index]
      const isFirst = !loaded.has(target)
      if (!data) return void (where === 'state' && loaded.delete(target))
      loaded.add(target)
      // A key with no data takes its result, though a write whose answer was lost may be in it.
      if (isFirst && entries.some((it) => isOpen(it) && it.isApplied && it.hasLostAnswer))
        excused.add(target)
      if (excused.has(target)) return
      // A write that was under the app's own change may stay when it fails.
      const isOff = (entry: Entry) => entry.stage !== 'fulfilled' && !isOpen(entry)
      if (patches.some(([it, under]) => it === target && under.some(isOff)))
        return void excused.add(target)
      const partOf = (value: unknown) =>
        target.loadMore
          ? (value as []).slice(0, surePages.get(target) ?? (data.value as []).length)
          : value
      const [shown, expected] = [partOf(data.value), partOf(target.view.of(board))]
      if (!isDeepStrictEqual(plain(shown), plain(expected)))
        faults.push({ where, view: target.view.name, shown, expected })
    })
  }
  const selectAll = () => targets.map((target) => target.select(store.getState()))
  store.subscribe(() => checkData('state', selectAll()))
  mountHook(store, () =>
    checkData(
      'render',
      targets.map((target) => target.useData()),
    ),
  )
  const saveStatus = mountHook(store, () => ({ ...useSaveStatus() }))

  const step = (change: () => unknown) => act(() => (change(), tick()))
  const pick = <Item>(items: Item[], index: number) => items.at(index % items.length)
  const entryOf = ({ arg }: { arg: unknown }): Entry => entries[(arg as Change).token]!

  /** @param card Counts from the newest, or from the oldest if negative. A new card goes by the server's id only once the client has that. */
  function dispatchWrite(verb: Change['verb'], card: number, byServerId: boolean): void {
    const adds = entries.filter((entry) => entry.change.verb === 'add' && !isGone(entry))
    const ids = adds.map(({ change, stage, serverId }): Id =>
      byServerId && stage === 'fulfilled' ? serverId! : change.id,
    )
    const id = pick([...ids.reverse(), 1, 2], card)!
    const token = entries.length
    const change: Change =
      verb === 'add'
        ? { verb, token, id: `local${token}`, parent: id }
        : { verb, token, id, to: token % 3 }
    ledger.note(change)
    store.dispatch(writes[verb]!(change))
  }

  function giveUp<Listed extends { arg: unknown }>(
    listed: Listed | undefined,
    control: (listed: Listed) => void,
  ) {
    if (listed) entryOf(listed).isGivenUp = true
    return step(() => listed && control(listed))
  }

  const moves = {
    write: (verb: Change['verb'], card: number, byServerId: boolean) =>
      step(() => dispatchWrite(verb, card, byServerId)),
    arrive: (index: number) => network.at(index)?.arrive(),
    answer: (index: number, fate: Fate) => step(() => network.at(index)?.answer(fate)),
    /** Decides the fate of a write, which the many reads would otherwise leave few turns. */
    answerWrite: (fate: Fate, hasArrived: boolean) =>
      step(() => {
        const flight = [...network.flights].find(({ kind }) => kind === 'write')
        if (hasArrived) flight?.arrive()
        flight?.answer(fate)
      }),
    answerReads: () =>
      step(() => {
        for (const flight of [...network.flights]) if (flight.kind === 'read') flight.answer('ok')
      }),
    wait: advance,
    refetch: () => step(() => targets.map((target) => store.dispatch(target.refetch()))),
    reload: (index: number) =>
      step(() => {
        store.dispatch(pick(targets, index)!.forget())
        store.dispatch(pick(targets, index)!.refetch())
      }),
    patch: (index: number) =>
      step(() => {
        const target = pick(targets, index)!
        if (!target.patch) return
        patches.push([target, entries.filter(isOpen)])
        store.dispatch(target.patch())
      }),
    loadMore: () => step(() => targets.map((it) => it.loadMore && store.dispatch(it.loadMore()))),
    pause: () => step(() => store.dispatch(pauseRequests('writes'))),
    resume: () => step(() => store.dispatch(resumeRequests())),
    retry: (index: number) =>
      step(() => pick(saveStatus.now().failed, index)?.retry() && reached.add('retry')),
    dismiss: (index: number) => giveUp(pick(saveStatus.now().failed, index), (it) => it.dismiss()),
    cancel: (index: number) => giveUp(pick(saveStatus.now().open, index), (it) => it.cancel()),
    rest,
  }

  /** No write is lost in silence: each is fulfilled, listed, given up or waiting for its creator's retry. */
  function check(): void {
    expect(faults).toEqual([])
    const { status, open, failed } = saveStatus.now()
    for (const entry of entries.filter(hasFailed)) {
      const { verb, token } = entry.change
      const canBeOverwritten = verb === 'drag' || verb === 'take'
      const hasNewer = entries.some((it) => it.change.verb === verb && it.turn > entry.turn)
      if (canBeOverwritten && hasNewer && !failed.some((it) => entryOf(it).change.token === token))
        entry.isGivenUp = !!reached.add('overwritten')
    }
    const tokensOf = (list: Entry[]) => list.map(({ change }) => change.token)
    const inTurn = [...entries].sort((one, other) => one.turn - other.turn)
    expect(tokensOf(open.map(entryOf))).toEqual(tokensOf(inTurn.filter(isOpen)))
    expect(tokensOf(failed.map(entryOf))).toEqual(tokensOf(inTurn.filter(hasFailed)))
    const aborted = entries.filter((entry) => entry.stage === 'aborted' && !isGone(entry))
    expect(tokensOf(aborted.filter((entry) => !waitsForRetry(entry)))).toEqual([])
    expect([status === 'failed', status === 'saved']).toEqual([
      failed.length > 0,
      failed.length + open.length === 0,
    ])
  }

  /** The network is healthy until all has ended. Then every target must show the server's board. */
  async function rest(): Promise<void> {
    await moves.resume()
    for (let round = 0; selectIsBusy(store.getState()) || network.flights.size + broken.size;) {
      expect(++round).toBeLessThan(500)
      await step(() => {
        for (const flight of [...network.flights]) flight.answer('ok')
        for (const target of targets) if (broken.has(target.view)) store.dispatch(target.refetch())
      })
      if (network.flights.size === 0) await advance(BACK_OFF)
    }
    excused.clear()
    patches.length = 0
    surePages.clear()
    checkData('rest', selectAll())
    check()
    expect(selectAll()).not.toContain(undefined)
    expect([...ledger.endings].filter(([, count]) => count !== 1)).toEqual([])
  }

  /**
   * Loads all views anew at the start of a long bulk action on a healthy network. Each target must show a
   * new result `within` so many milliseconds. The other times are those of the server's answers.
   */
  async function bulk(times: Record<'read' | 'write' | 'firstWrite' | 'within', number>) {
    const start = Date.now() + 1
    await advance(1)
    let count = 0
    network.latencyOf = (kind) =>
      kind === 'write' && count++ === 0 ? times.firstWrite : times[kind]
    await step(() => {
      // Enough for each card's line to outlast the wait.
      for (let left = (2 * times.within) / times.write + 4; left > 0; left--)
        dispatchWrite('vote', Math.round(left) % 2, true)
    })
    await moves.refetch()
    await advance(times.within)
    expect(saveStatus.now().open).not.toEqual([])
    const frozen = targets.filter((target) => target.select(store.getState())!.readAt < start)
    expect(frozen.map(({ view }) => view.name)).toEqual([])
  }

  return { moves, check, rest, bulk }
}

/** Without prototypes, which differ between the realms of Jest. */
const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value))
