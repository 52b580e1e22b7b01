import type { SkipToken } from '@reduxjs/toolkit/query'
import { useEffect, useInsertionEffect, useMemo, useState } from 'react'
import { useStore } from 'react-redux'
import type { StateWithRequests } from '../../../core/status/state'
import { useObserved } from '../../hooks/react/useObserved'
import { Tracker } from '../../hooks/tracker'
import type { DraftCreator } from '../creator'
import { createEditor, toEditorOptions } from '../editor'
import type { AnyDraft, UseDraftOptions, UseDraftResult } from '../editor'
import type { DraftId, Fields } from '../rules/state'

/**
 * Edits one record of a draft. It loads on mount, and when the page is shown, focused or back online.
 * Unmounting stops no save. With `skipToken` it is `idle`, and its functions do nothing.
 *
 * @example
 * const { value, edit, status } = useDraft(note, id)
 * if (!value) return <p>{status}</p>
 * return <input value={value.title} onChange={(e) => edit({ title: e.target.value })} />
 */
export function useDraft<Value, Id extends DraftId, RejectValue>(
  draft: DraftCreator<Value, Id, RejectValue>,
  id: NoInfer<Id> | SkipToken,
  options?: UseDraftOptions<NoInfer<Value>>,
): UseDraftResult<Value>
/** With an `initial` that has only some of the fields, `value` may lack the others. */
export function useDraft<Value, Id extends DraftId, RejectValue, Initial extends Partial<Value>>(
  draft: DraftCreator<Value, Id, RejectValue>,
  id: NoInfer<Id> | SkipToken,
  options: UseDraftOptions<Initial>,
): UseDraftResult<Value, Value | (Initial & Partial<Value>)>
export function useDraft(
  draft: unknown,
  id: DraftId | SkipToken,
  options?: UseDraftOptions<unknown>,
): unknown {
  const checked = toEditorOptions(options)
  const store = useStore<StateWithRequests>()
  const [tracker] = useState(() => new Tracker<UseDraftResult<Fields>>())
  const editor = useMemo(() => createEditor(store, draft as AnyDraft, id), [store, draft, id])
  const result = useObserved(store, {
    tracker,
    listen: editor.listen,
    select: (state) => editor.select(state, checked.initial),
  })
  useInsertionEffect(() => {
    editor.commit(checked)
  })
  useEffect(() => editor.mount(), [editor])
  return result
}
