// The lists of writes as the hooks give them: with functions, which need the store.

import { remember } from '../../base/remember'
import { bindingOf } from '../../core/middleware/binding'
import type { RequestHandle } from '../../core/request/handle'
import { createMapper, toFailedWrite, toOpenWrite } from '../../delivery/listedWrites'
import type { FailedWrite, ListedWrite, OpenWrite } from '../../delivery/listedWrites'
import type { ObservedStore } from '../hooks/target'

export interface OpenControls {
  /** Ends the write as `aborted`, and drops the writes that depend on it. The server may have it all the same. */
  cancel: () => void
}

/** Both take the write off the list, and do nothing once it is off. */
export interface FailureControls<Result = unknown, Arg = unknown, RejectValue = unknown> {
  /** Dispatches it again, under a new `requestId` and with the same `idempotencyKey`. */
  retry: () => RequestHandle<Result, Arg, RejectValue> | undefined
  /** Drops it, with the writes that depend on it. */
  dismiss: () => void
}

export const controlledListsIn = /* @__PURE__ */ remember(({ dispatch }: ObservedStore) => {
  const toOpen = (write: ListedWrite): OpenWrite & OpenControls => ({
    ...toOpenWrite(write),
    cancel: () => {
      write.controls.cancel(bindingOf(dispatch), write)
    },
  })
  const toFailed = (write: ListedWrite): FailedWrite & FailureControls => ({
    ...toFailedWrite(write),
    retry: () => write.controls.retry(bindingOf(dispatch), write),
    dismiss: () => {
      write.controls.dismiss(bindingOf(dispatch), write)
    },
  })
  return {
    open: createMapper(toOpen),
    failed: createMapper(toFailed),
    failedWithNames: createMapper((write) => ({ ...toFailed(write), name: write.name })),
  }
})
