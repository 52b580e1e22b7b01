import type { Binding } from '../../core/middleware/binding'
import { unsavedKeys, unsavedOf, type Saver, type SaverId } from '../../delivery/saver'
import { bindRecord, type Draft } from './boundRecord'
import { checkNesting } from './checkValues'
import { updateAndReview } from './driver'
import { editorsIn } from './editors'
import { tryRefusedAgain } from './rules/refusing'
import { blankState } from './rules/state'
import { continues, isStored, restore, toStored, VERSION, type Stored } from './rules/stored'
import type { Transition, StateAndView } from './slice'

/** A draft, as the watch and the storage see it. */
export function toSaver(draft: Draft, binding: Binding): Saver<StateAndView> {
  const { name } = draft
  const saverId: SaverId = { binding, name, key: name }
  const keyOf = (stored: unknown): string => draft.addressOf((stored as Stored).id).key
  const changeAll = (keys: string[], transition: Transition): void => {
    for (const key of keys) {
      const unsaved = unsavedOf(saverId, key) as StateAndView | undefined
      if (unsaved) updateAndReview(bindRecord(draft, binding, unsaved.state.id), transition)
    }
  }

  return {
    ...saverId,
    kind: 'draft',
    version: VERSION,
    toStored: ({ state }) => toStored(state),
    parse: (stored) => {
      if (!isStored(stored)) throw new TypeError(`It has no edits of ${name}`)
      keyOf(stored)
      for (const [field, { value }] of Object.entries(stored.edits))
        checkNesting({ [field]: value }, name)
      return stored
    },
    keyOf,
    continues: (before, now) => continues(before.state, now.state),
    restore: (_, stored) => {
      const now = Date.now()
      const bound = bindRecord(draft, binding, (stored as Stored).id)
      updateAndReview(bound, (state) => restore(state, stored as Stored, now))
    },
    drop: (keys) => {
      changeAll(keys, ({ id, base }) => blankState(id, base))
    },
    discardedBy: ({ type, payload }) => {
      const { key, field } = Object(payload) as { key?: string; field?: string }
      return type === `${name}/discard` && field === undefined ? key : undefined
    },
    keysOnScreen: () =>
      [...editorsIn(binding)].filter((it) => it.name === name).map(({ key }) => key),
    onWatch: () => {
      changeAll(unsavedKeys(saverId), tryRefusedAgain)
    },
  }
}
