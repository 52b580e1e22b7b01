import { warnOnce } from '../../core/middleware/warnings/warnOnce'
import type { BoundAutosave } from './boundAutosave'
import { latestState } from '../../delivery/latestState'

const warned = /* @__PURE__ */ new WeakSet<BoundAutosave>()

export function warnOfMixedRecords(bound: BoundAutosave, older: unknown, newer: unknown): void {
  const [one, other] = [older, newer].map(idOf)
  if (one === undefined || other === undefined || one === other || warned.has(bound)) return
  warned.add(bound)
  warnOnce(
    bound.binding,
    `${bound.name} merged a change of id ${one} with one of id ${other}, so one record's edit is lost or saved to the other. Give each record a key of its own: keyBy: (change) => change.id`,
  )
}

/** Call it before an action that changes the slice, and what it returns after that. */
export function expectNewState({ binding, name }: BoundAutosave): () => void {
  const before = latestState(binding).keepLatest
  return () => {
    if (!before || latestState(binding).keepLatest !== before) return
    warnOnce(
      binding,
      `an action of ${name} left the state as it was, as after a jump to the past in Redux DevTools. Until the store is back in the present, an edit may stay unsaved or be sent twice. With watchUnsaved, saves follow the present`,
    )
  }
}

function idOf(change: unknown): string | undefined {
  const id = (change as { id?: unknown } | null | undefined)?.id
  return typeof id === 'string' || typeof id === 'number' ? String(id) : undefined
}
