import { scopesOf, type Scope } from '../keys'

/** Who set a pause. Each holder lifts only its own; the app itself is `undefined`. */
export type Holder = string | undefined

/** The paused scopes of each holder. */
export type Pauses = Map<Holder, Set<Scope>>

export function addPause(pauses: Pauses, scope: Scope, holder: Holder): void {
  pauses.set(holder, (pauses.get(holder) ?? new Set<Scope>()).add(scope))
}

/** Lifts the holder's pause of exactly this scope, or all its pauses if the scope is all keys. */
export function liftPause(pauses: Pauses, scope: Scope, holder: Holder): void {
  const scopes = pauses.get(holder)
  scopes?.delete(scope)
  if (scope === undefined || !scopes?.size) pauses.delete(holder)
}

export function isPaused({ pauses }: { pauses: Pauses }, key: string): boolean {
  if (pauses.size === 0) return false
  for (const scopes of pauses.values()) {
    if (scopesOf(key).some((scope) => scopes.has(scope))) return true
  }
  return false
}

/** Every pause that is set. */
export function listPauses({ pauses }: { pauses: Pauses }): [Holder, Scope][] {
  return [...pauses].flatMap(([holder, scopes]) =>
    [...scopes].map((scope): [Holder, Scope] => [holder, scope]),
  )
}
