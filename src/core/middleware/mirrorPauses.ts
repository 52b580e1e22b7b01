// Keeps the slice's copy of the pauses true to the scheduler. See status/pauses.ts.

import { safely } from '../../base/report'
import { listPauses } from '../../base/scheduler/pauses'
import { pauseCountOf, setPauses } from '../status/pauses'
import type { Binding } from './binding'

/** Lets a pause or resume action take effect, and counts it as the slice will. */
export function countPauseAction(binding: Binding, takeEffect: () => unknown): void {
  const log = (binding.pauseLog ??= { count: 0, begun: 0, isOutOfOrder: false })
  const begun = ++log.begun
  takeEffect()
  // Another that was dispatched during `takeEffect` came second for the scheduler, but has reached
  // the slice first. The two counts would agree, though the pauses may not.
  if (log.begun !== begun) log.isOutOfOrder = true
  log.count = binding.scheduler.pauses.size > 0 ? log.count + 1 : 0
}

/** Sends the slice all pauses if it has lost track, as it does in a reset or when a reducer throws. */
export function mirrorPauses({ store, scheduler, pauseLog: log, config }: Binding): void {
  const countInSlice = log && pauseCountOf(store.getState())
  if (!log || countInSlice === undefined) return
  if (countInSlice === log.count && !log.isOutOfOrder) return
  log.isOutOfOrder = false
  safely(config, () => store.dispatch(setPauses(listPauses(scheduler), log.count)))
}
