// Development only: the mistakes in defining and using a write. All are certain enough to throw for.

import { checkFields, checkFunction, ensure } from '../../base/checks'
import { allSettings } from '../../base/settings/table'
import { extensionsOf } from '../../core/middleware/extension'
import type { RequestOptions } from '../../core/request/createRequest'
import { definitionOf, type Definition } from '../../core/request/definition'
import { refuseHedged } from '../../core/request/refuseHedged'

type Options = RequestOptions & Partial<Record<'updates' | 'readArg' | 'optimistic', unknown>>

export function checkWrite(name: string, handler: unknown, options: Options): void {
  refuseHedged(handler, `The handler of ${name}`)
  const { updates, policy, key, keyBy } = options
  const names = [
    'updates',
    'readArg',
    'optimistic',
    'refreshes',
    'key',
    'keyBy',
    ...allSettings.map(([setting]) => setting),
  ]
  checkFields(options, name, Object.fromEntries(names.map((option) => [option, () => true])))
  if ((options.overtakeAfter ?? false) !== false) {
    throw new TypeError(
      `${name}.overtakeAfter is for reads: an older write could land last. Leave it out`,
    )
  }
  if (options.debounce !== undefined && policy === undefined) {
    throw new TypeError(
      `${name}.debounce lets a write replace another. Add policy: 'keepLatest' and a keyBy, or use createDraft for a record that saves itself`,
    )
  }
  for (const option of ['optimistic', 'readArg'] as const) {
    if (options[option] === undefined) continue
    checkFunction(options[option], `${name}.${option}`)
    if (!updates) {
      throw new TypeError(
        `${name}.${option} needs the read whose data the write changes. Add it as updates, as in { updates: loadTodos }`,
      )
    }
  }
  if (updates === undefined) return

  const read = definitionOf(Object(updates) as object) as Definition | undefined
  const isRead = !!read && !extensionsOf(read).some(({ dispatch }) => dispatch)
  ensure(
    isRead,
    `${name}.updates`,
    'what createRequest returns, uncalled (list anything else in refreshes)',
    updates,
  )
  if ((policy === 'keepLatest' || policy === 'takeLatest') && key === undefined && !keyBy) {
    throw new TypeError(
      `Under ${policy}, ${name} of one record would replace that of another. Give each record a key, as in { keyBy: (arg) => arg.id }, or leave policy out`,
    )
  }
}

export function checkIsWrite(write: unknown): void {
  if (!('selectFailed' in Object(write))) {
    throw new TypeError('The argument of useWrite must be what createWrite returns, uncalled')
  }
}
