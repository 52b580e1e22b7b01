// Development only: the mistakes in defining and using a write. All are certain enough to throw for.

import { checkBoolean, checkFields, checkFunction, checkString, ensure } from '../../base/checks'
import { allSettings } from '../../base/settings/table'
import { definitionOf, traitOf, type Definition } from '../../core/request/definition'
import { refuseHedged } from '../../core/request/refuseHedged'
import { ownOptions, type WriteOptions } from './options'
import { targetOf } from './targets'

export function checkWrite(
  name: string,
  handler: unknown,
  options: WriteOptions & { overtakeAfter?: unknown },
): void {
  refuseHedged(handler, `The handler of ${name}`)
  const { updates, optimisticUpdates, creates, confirmLeave, policy, key, keyBy } = options
  const names = [...ownOptions, 'key', 'keyBy', ...allSettings.map(([setting]) => setting)]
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
  if (confirmLeave !== undefined) checkBoolean(confirmLeave, `${name}.confirmLeave`)
  if (creates !== undefined) {
    checkString(creates, `${name}.creates`)
    if ((policy ?? 'enqueue') !== 'enqueue') {
      throw new TypeError(
        `${name}.creates needs the policy enqueue: under ${policy}, one new record could replace or drop another. Leave policy out`,
      )
    }
  }
  if (optimisticUpdates !== undefined) {
    checkFunction(optimisticUpdates, `${name}.optimisticUpdates`)
    const short = (['updates', 'readArg', 'optimistic'] as const).find(
      (option) => options[option] !== undefined,
    )
    if (short) {
      throw new TypeError(
        `${name} has both optimisticUpdates and ${short}, which is part of its short form. Call update(read, recipe) for that read too, or list it in refreshes`,
      )
    }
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
  if (updates !== undefined) checkRead(updates, `${name}.updates`)
  else if (!optimisticUpdates) return
  if ((policy === 'keepLatest' || policy === 'takeLatest') && key === undefined && !keyBy) {
    throw new TypeError(
      `Under ${policy}, ${name} of one record would replace that of another. Give each record a key, as in { keyBy: (arg) => arg.id }, or leave policy out`,
    )
  }
}

function checkRead(given: unknown, subject: string): Definition {
  const read = definitionOf(Object(given) as object) as Definition | undefined
  const expected = 'what createRequest returns, uncalled (list anything else in refreshes)'
  ensure(!!read && !traitOf(read, 'role'), subject, expected, given)
  return read
}

/** @param rest What `update` was given after the read. */
export function checkUpdate(name: string, given: unknown, rest: unknown[]): void {
  const read = !targetOf(given) && checkRead(given, `The first argument of update in ${name}`)
  const recipe = rest[rest.length - 1]
  const expected = 'a recipe, as in update(read, recipe) or update(read, readArg, recipe)'
  ensure(
    typeof recipe === 'function' && rest.length <= 2,
    `The last argument of update in ${name}`,
    expected,
    recipe,
  )
  if (rest.length > 1 && read && !read.isKeyed) {
    throw new TypeError(
      `${name} calls update with an argument of ${read.name}, which has one key for all its arguments. Give ${read.name} a keyBy, or call update(read, recipe) and test the recipe's second parameter`,
    )
  }
}

/** A call of `update` after an `await` would come too late for the write to show. */
export function checkReturned(name: string, returned: unknown): void {
  if (typeof (returned as Partial<Promise<unknown>> | undefined)?.then !== 'function') return
  throw new TypeError(
    `${name}.optimisticUpdates must call update before it returns. Remove async, and put what it awaits into the write's argument`,
  )
}

export function checkIsWrite(write: unknown): void {
  if (!('selectFailed' in Object(write))) {
    throw new TypeError('The argument of useWrite must be what createWrite returns, uncalled')
  }
}
