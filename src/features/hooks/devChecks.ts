// Development only: the misuses of a hook that are certain enough to throw for.

import { checkFields } from '../../base/checks'
import type { RequestOverrides } from '../../base/settings/settings'
import { allSettings } from '../../base/settings/table'
import { definitionOf } from '../../core/request/definition'
import type { AnyRequest } from './target'

export function checkRequest(request: unknown, hook: string): void {
  if (typeof (request as { keyOf?: unknown } | undefined)?.keyOf !== 'function') {
    throw new TypeError(
      `The first argument of ${hook} must be what createRequest returns, uncalled`,
    )
  }
}

/** Without this, the error would be whatever `keyBy` throws for `undefined`. */
export function checkArgIsGiven(request: AnyRequest, args: unknown[]): void {
  try {
    if (args.length === 0) request.keyOf(undefined)
  } catch {
    throw new TypeError(
      `useRequestStatus of "${definitionOf(request).name}" needs the argument for keyBy`,
    )
  }
}

/** A hook may never dispatch, and the error for a misspelt option should list its own too. */
export function checkHookOptions(overrides: RequestOverrides, ownNames: string[]): void {
  const overridable = allSettings.filter(([, { isOverridable }]) => isOverridable)
  const names = [...ownNames, ...overridable.map(([name]) => name), 'signal']
  checkFields(overrides, 'useRequest', Object.fromEntries(names.map((name) => [name, () => true])))
}
