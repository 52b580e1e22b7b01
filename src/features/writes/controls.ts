// What a user can do to a write that is listed.

import { cancel } from '../../base/scheduler/verbs'
import type { Binding } from '../../core/middleware/binding'
import type { RequestHandle } from '../../core/request/handle'
import type { ListedWrite, WriteControls } from '../../delivery/listedWrites'
import { bringBack, dispatchAgain, drop } from './dependants'
import { isListedAsFailed } from './publish'
import { writesIn } from './storeWrites'
import type { Write } from './write'

/**
 * Finds the write of a row that the app got from a list, if it is still in `stage`. Rows are compared
 * by `requestId`, because `relist` makes a new one at each change, and a button of the last render must
 * still work.
 */
function findWrite(
  binding: Binding,
  listed: ListedWrite,
  stage: Write['stage'],
): Write | undefined {
  const write = writesIn(binding).byListed.get(listed)
  const isSame = write?.stage === stage && write.listed?.requestId === listed.requestId
  return isSame && (stage === 'open' || isListedAsFailed(write)) ? write : undefined
}

export function retry(write: Write): RequestHandle | undefined {
  const keepsOrder = !!write.keeper?.keepsOrder(write)
  const handle = dispatchAgain(write, keepsOrder)
  bringBack(write, keepsOrder)
  return handle
}

export const controls: WriteControls = {
  cancel: (binding, listed) => {
    const job = findWrite(binding, listed, 'open')?.job
    if (job) cancel([job])
  },
  retry: (binding, listed) => {
    const write = findWrite(binding, listed, 'failed')
    return write && retry(write)
  },
  dismiss: (binding, listed) => {
    const write = findWrite(binding, listed, 'failed')
    if (write) drop([write])
  },
}
