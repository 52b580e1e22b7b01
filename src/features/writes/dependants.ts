// How writes leave their job and come back, each with those that depend on it.

import { cancel } from '../../base/scheduler/verbs'
import { safely } from '../../base/report'
import { neverDropped, withAttachment } from '../../core/request/definition'
import type { RequestHandle } from '../../core/request/handle'
import { unlink } from './creators'
import { byOrder, type Layer } from './overlay'
import { publish, toStep } from './publish'
import { nextOrder, writesIn } from './storeWrites'
import type { Write, WriteAttachment } from './write'

/** The writes that depend on this one, down the chain, in the order of their dispatch. */
export function chainOf(write: Write): Write[] {
  const chain = new Set(write.dependants)
  for (const each of chain) for (const dependant of each.dependants) chain.add(dependant)
  return [...chain].sort(byOrder)
}

/** Whether a creator of the write has failed, or is itself parked. */
export function mustBeParked({ creators }: Write): boolean {
  return [...creators].some(({ stage }) => stage === 'failed' || stage === 'parked')
}

/**
 * Changes the stage of writes, and returns the layers of those that were open. The caller must publish
 * that, and then call `closeJobs`, so that all of them leave the screen in one step.
 */
export function takeOff(writes: Write[], stage: 'parked' | 'over'): Layer[] {
  const layers = writes.filter((write) => write.stage === 'open').map(({ layer }) => layer)
  for (const write of writes) {
    write.stage = stage
    writesIn(write.binding).open.delete(write)
    if (stage === 'over') unlink(write)
  }
  return layers
}

export function closeJobs(writes: Write[]): void {
  cancel(writes.flatMap(({ stage, job }) => (job && stage !== 'open' ? job : [])))
}

/** Gives writes up for good, with their dependants. */
export function drop(given: Write[]): void {
  const writes = [...new Set(given.flatMap((write) => [write, ...chainOf(write)]))]
  if (!writes[0]) return
  publish(writes[0].binding, writes, toStep({ removed: takeOff(writes, 'over') }))
  closeJobs(writes)
}

/** Dispatches a write that has failed or is parked once more, under a new request id. */
export function dispatchAgain(
  write: Write,
  keepsOrder: boolean,
  amend?: WriteAttachment['amend'],
): RequestHandle | undefined {
  const { binding, action, stage } = write
  if (!keepsOrder) write.order = nextOrder(binding)
  write.stage = 'due'
  // If the caller's signal is what has ended the write, it would end the retry too.
  const again = withAttachment<WriteAttachment>(action, {
    write,
    ...(amend && { amend }),
    ...(stage === 'failed' && { signal: undefined }),
  })
  try {
    return binding.store.dispatch(
      neverDropped({ ...again, meta: { ...again.meta, arg: write.arg } }, 'enqueue'),
    )
  } catch (error) {
    // The app's options have thrown before the write got a job. It is still listed as it was.
    if (isDue(write)) write.stage = stage
    throw error
  }
}

const isDue = ({ stage }: Write): boolean => stage === 'due'

/** Dispatches the parked dependants of a creator that is open again. */
export function bringBack(creator: Write, keepsOrder: boolean): void {
  for (const write of chainOf(creator)) {
    if (write.stage === 'parked' && !mustBeParked(write))
      safely(write.binding.config, () => dispatchAgain(write, keepsOrder))
  }
}
