// The browser's question before it closes a page on which a write would be lost.

import { perStore } from '../../core/middleware/binding'
import { takePart } from '../../delivery/parts'
import { isUnsaved, type Write } from './write'

const risksIn = /* @__PURE__ */ perStore(() => ({
  writes: new Set<Write>(),
  leave: undefined as (() => void) | undefined,
}))

/** Call it after each change of a write. */
export function reviewLeaving(write: Write): void {
  const { binding, kind, stage, keeper } = write
  const risks = risksIn(binding)
  const isAtRisk =
    stage === 'open' && kind.confirmLeave && isUnsaved(write) && !keeper?.isStored(write)
  if (isAtRisk) risks.writes.add(write)
  else risks.writes.delete(write)

  if (risks.writes.size > 0) risks.leave ??= takePart(binding, { mustConfirmLeave: () => true })
  else {
    risks.leave?.()
    risks.leave = undefined
  }
}
