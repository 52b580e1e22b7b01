// What has become of each write, as the actions and the server tell it. It knows nothing of overlays.

import type { LifecycleAction } from 'redux-keep-latest'
import { changeBoard, firstBoard, renameIds, type Board, type Change, type Id } from './model'

export interface Entry {
  /** With local ids, whichever ids the write was dispatched with. */
  change: Change
  /** The adds whose cards it names. */
  creators: Entry[]
  /** That of its last request action or closing action. */
  stage: string
  /** Rises with each request action. */
  turn: number
  idempotencyKey?: string
  isApplied?: boolean
  hasLostAnswer?: boolean
  /** It was cancelled, dismissed or overwritten. */
  isGivenUp?: boolean
  serverId?: number
}

export const isOpen = (entry: Entry): boolean =>
  entry.stage === 'request' && entry.creators.every((it) => it.stage === 'fulfilled' || isOpen(it))

export const isGone = (entry: Entry): boolean => !!entry.isGivenUp || entry.creators.some(isGone)

export const hasFailed = (entry: Entry): boolean =>
  ['rejected', 'timeout'].includes(entry.stage) && !isGone(entry)

export const waitsForRetry = (entry: Entry): boolean =>
  entry.creators.some((it) => hasFailed(it) || waitsForRetry(it))

const idsIn = (change: Change): Id[] => (change.verb === 'add' ? [change.parent] : [change.id])

export function createLedger(faults: string[]) {
  const entries: Entry[] = []
  /** For each request, how many closing actions it has had. */
  const endings = new Map<string, number>()
  /** For each card, the turn of the last write that the server has applied to it. */
  const lastTurns = new Map<Id, number>()
  let board = firstBoard
  let turns = 0

  const creatorOf = (id: Id): Entry | undefined =>
    entries.find((it) => it.change.verb === 'add' && (it.change.id === id || it.serverId === id))
  const serverIdOf = (id: Id): Id => creatorOf(id)?.serverId ?? id

  return {
    entries,
    endings,
    board: () => board,

    note(change: Change): void {
      const creators = idsIn(change).flatMap((id) => creatorOf(id) ?? [])
      entries[change.token] = { change, creators, stage: 'new', turn: 0 }
    },

    onAction({ meta }: LifecycleAction): void {
      const stage = meta.keepLatest
      if (['pending', 'retrying'].includes(stage)) return
      endings.set(meta.requestId, (endings.get(meta.requestId) ?? 0) + Number(stage !== 'request'))
      const entry = entries[(meta.arg as Change | undefined)?.token ?? -1]
      if (entry) Object.assign(entry, { stage }, stage === 'request' && { turn: ++turns })
    },

    /** The server's side of a write. It knows a repeat by its idempotency key. */
    apply(change: Change, idempotencyKey: string): { id: Id } {
      const entry = entries[change.token]!
      if ((entry.idempotencyKey ??= idempotencyKey) !== idempotencyKey)
        faults.push(`write ${change.token} has changed its idempotency key`)
      if (idsIn(change).some((id) => typeof id === 'string'))
        faults.push(`write ${change.token} has brought a local id to the server`)
      if (!entry.isApplied) {
        entry.isApplied = true
        if (change.verb === 'add') entry.serverId = 100 + change.token
        const id = entry.serverId ?? change.id
        if (entry.turn < (lastTurns.get(id) ?? 0))
          faults.push(`write ${change.token} was overtaken on card ${id}`)
        lastTurns.set(id, entry.turn)
        board = changeBoard(board, { ...change, id })
      }
      return { id: entry.serverId ?? change.id }
    },

    /** The server's board with each open write in it once, under the ids that the client knows. */
    expected(): Board {
      const coming = entries
        .filter((entry) => isOpen(entry) && !entry.isApplied)
        .sort((one, other) => one.turn - other.turn)
        .map(({ change }) => ({
          ...change,
          id: serverIdOf(change.id),
          ...('parent' in change && { parent: serverIdOf(change.parent) }),
        }))
      return renameIds(coming.reduce(changeBoard, board), (id) => {
        const creator = creatorOf(id)
        return creator && isOpen(creator) ? creator.change.id : id
      })
    },
  }
}
