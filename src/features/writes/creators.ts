// The records that writes bring into being, and the ids that the server has given them.

import { ensure } from '../../base/checks'
import { covers, joinKey } from '../../base/keys'
import { safely } from '../../base/report'
import { unblock } from '../../base/scheduler/verbs'
import { perStore, type Binding } from '../../core/middleware/binding'
import { takePart } from '../../delivery/parts'
import { idIn, stringsIn, withId, type Id } from './ids'
import { setArg, type Write } from './write'

interface Records {
  /** By local id, the creators that are not over. */
  creators: Map<string, Write>
  /** By local id, what the server has called the record, with the name and the key of its creator. */
  serverIds: Map<string, { id: Id; name: string; key: string }>
  /** By `name:id`, the way back. Two kinds of record may have the same number. */
  localIds: Map<string, string>
  /**
   * If a write's `keyBy` read a local id, `swapId` gives the write a new `key`, but its job stays in the
   * old line. This has each such open write. Newer writes of that `key` wait for it, or they would overtake it.
   */
  moved: Set<Write>
}

const recordsIn = /* @__PURE__ */ perStore((binding): Records => {
  const records: Records = {
    creators: new Map(),
    serverIds: new Map(),
    localIds: new Map(),
    moved: new Set(),
  }
  takePart(binding, {
    onClear: (scope) => {
      for (const [localId, { id, name, key }] of records.serverIds) {
        if (!covers(scope, key)) continue
        records.serverIds.delete(localId)
        records.localIds.delete(joinKey(name, id))
      }
    },
  })
  return records
})

export function localIdOf(binding: Binding, name: string, id: Id): string | undefined {
  return recordsIn(binding).localIds.get(joinKey(name, id))
}

/** The id of the record that a write creates. */
export function createdBy({ kind: { creates, definition }, arg }: Write): string | undefined {
  if (creates === undefined) return undefined
  const id = (arg as Record<string, unknown> | undefined)?.[creates]
  const subject = `The ${creates} that ${definition.name} creates`
  ensure(typeof id === 'string' && id !== '', subject, 'a unique string, such as a nanoid()', id)
  return id
}

export function creatorOf(binding: Binding, id: string | undefined): Write | undefined {
  return id === undefined ? id : recordsIn(binding).creators.get(id)
}

/** Gives a write that is being dispatched the server's ids that are known, and finds its creators. */
export function resolveIds(write: Write): Write[] {
  const { creators, serverIds } = recordsIn(write.binding)
  const ownId = createdBy(write)
  const strings =
    creators.size + serverIds.size > 0 ? stringsIn(write.arg).filter((it) => it !== ownId) : []
  const arg = strings.reduce((next, localId) => {
    const known = serverIds.get(localId)
    return known ? withId(next, localId, known.id) : next
  }, write.arg)

  setArg(write, arg)
  // Only a server's id changes the key. Otherwise that of the action stands, which a middleware may have set.
  if (arg !== write.action.meta.arg) write.key = write.kind.keyOf(arg)
  return strings.flatMap((localId) => creators.get(localId) ?? [])
}

/** Makes a write the dependant of these creators, and the creator of its own record. */
export function link(write: Write, found: Write[]): void {
  for (const creator of found) {
    write.creators.add(creator)
    creator.dependants.add(write)
  }
  const id = createdBy(write)
  if (id === undefined) return
  const { creators, serverIds } = recordsIn(write.binding)
  creators.set(id, write)
  serverIds.delete(id)
}

/** Has the dependants of one creator wait for another. */
export function handOver(from: Write, to: Write): void {
  for (const dependant of from.dependants) {
    dependant.creators.delete(from)
    dependant.creators.add(to)
    to.dependants.add(dependant)
  }
  from.dependants.clear()
}

/** Call it when a write is over. */
export function unlink(write: Write): void {
  const { creators } = recordsIn(write.binding)
  const id = createdBy(write)
  if (id !== undefined && creators.get(id) === write) creators.delete(id)
  for (const creator of write.creators) creator.dependants.delete(write)
  for (const dependant of write.dependants) dependant.creators.delete(write)
}

/**
 * If the result of a creator has another id, puts that into the arguments of the creator and of its
 * dependants. Call it after `unlink`, which goes by the local id. Returns the writes that have changed.
 */
export function swapId(creator: Write, result: unknown): Write[] {
  const { binding, kind, key } = creator
  const localId = createdBy(creator)
  const id = idIn(result, kind.creates ?? '')
  if (localId === undefined || id === undefined || id === localId) return []

  const { serverIds, localIds, moved } = recordsIn(binding)
  const { name } = kind.definition
  serverIds.set(localId, { id, name, key })
  localIds.set(joinKey(name, id), localId)

  const writes = [...creator.dependants, creator]
  for (const write of writes) {
    // If the app's options throw for the new id, the write must still not go out with the old one.
    write.arg = withId(write.arg, localId, id)
    if (write.stage === 'open' && write.job) write.job.arg = write.arg
    safely(binding.config, () => {
      setArg(write, write.arg)
      write.key = write.kind.keyOf(write.arg)
      if (write.stage === 'open' && write.key !== write.job?.key) moved.add(write)
    })
  }
  return writes
}

/** Whether a write waits for a creator, or for an older write that is in its record's line under the local id. */
export function waitsForOthers(write: Write): boolean {
  if (write.creators.size > 0) return true
  for (const other of recordsIn(write.binding).moved) {
    if (other.key === write.key && other.order < write.order) return true
  }
  return false
}

/** Call it when a write's job has closed. Starts the writes that have waited for it. */
export function startFollowers(write: Write): void {
  const { binding, dependants } = write
  const wasMoved = recordsIn(binding).moved.delete(write)
  unblockWrites(binding, wasMoved ? [write, ...dependants] : dependants)
}

/** Looks again at each line that may hold a write with the `key` of one of these. */
export function unblockWrites(binding: Binding, writes: Iterable<Write>): void {
  const keys = new Set([...writes].map(({ key }) => key))
  const oldLines = [...recordsIn(binding).moved].flatMap(({ key, job }) =>
    job && keys.has(key) ? job.key : [],
  )
  for (const line of new Set([...oldLines, ...keys])) unblock(binding.scheduler, line)
}
