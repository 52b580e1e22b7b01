// Sets a store up to find the mistakes that would pass in silence.

import type { UnknownAction } from '@reduxjs/toolkit'
import { isPaused } from '../../../base/scheduler/pauses'
import { stageOf, type AbortedAction } from '../../actions/lifecycle'
import { isAborted } from '../../actions/matchers'
import { attachmentOf, type AttachedAction } from '../../request/definition'
import { createNameCheck } from '../../request/warnings'
import type { Binding } from '../binding'
import { listen } from '../listeners'
import type { RequestMiddlewareOptions } from '../options'
import { watchHandlers } from './handlers'
import { checkConcurrency, checkKeySpelling } from './settings'
import { enableWarnings, warnOnce, type Warn } from './warnOnce'

export function watchForMistakes(binding: Binding, options: RequestMiddlewareOptions): void {
  if (options.warnings === false) return
  enableWarnings(binding)
  const warn: Warn = (message) => {
    warnOnce(binding, message)
  }

  const checkName = createNameCheck(warn)
  watchHandlers(binding, warn)
  const before = (action: UnknownAction): void => {
    if (isAborted(action)) checkDrop(binding, action, warn)
    if (stageOf(action) !== 'request') return
    const { definition } = attachmentOf(action as AttachedAction)
    checkName(definition)
    checkKeySpelling(definition, options, warn)
    checkConcurrency(definition, (action as AttachedAction).meta.key, options, warn)
  }
  listen(binding, { before })
}

function checkDrop({ scheduler }: Binding, { type, meta }: AbortedAction, warn: Warn): void {
  if (meta.reason !== 'dropped' || meta.busy || !isPaused(scheduler, meta.key)) return
  warn(
    `"${type.slice(0, -'/aborted'.length)}" was dropped and will never be sent, because takeLeading drops what comes during a pause. If it is a write, define it with createWrite, which holds the first.`,
  )
}
