import { isActionCreator } from '@reduxjs/toolkit'
import { checkBoolean, checkFields, checkFunction, checkObject, ensure } from '../../base/checks'
import { toReport } from '../../base/report'
import { checkDefaults, checkSettings, type CheckedSettings } from '../../base/settings/check'
import { resolveSettings, type ResolvedSettings } from '../../base/settings/resolve'
import type { RequestSettings } from '../../base/settings/settings'
import type { Definition } from '../request/definition'

/** What `createRequestMiddleware` takes. */
export interface RequestMiddlewareOptions {
  /**
   * Settings for requests that have none of their own. `retry` and `overtakeAfter` are unsafe for
   * writes, so each request or key must ask for them.
   */
  defaults?:
    | (Omit<RequestSettings, 'retry' | 'overtakeAfter'> & {
        retry?: undefined
        overtakeAfter?: undefined
      })
    | undefined
  /** Settings by key or by full key. They win over a request's own. */
  keys?: Record<string, RequestSettings | undefined> | undefined
  /** The requests whose actions may arrive through JSON or `structuredClone`. Default: none. */
  requests?: readonly { type: `${string}/request`; key: string }[] | undefined
  /** Handed to every handler as `extra`. */
  extra?: unknown
  /**
   * Hears what a reducer, a subscriber or `retry.when` throws while the middleware is at work.
   * A request's own failure never comes here. Default: `console.error`.
   */
  onError?: ((error: unknown) => void) | undefined
  /** Whether development warns of mistakes that would pass in silence. Default: `true`. */
  warnings?: boolean | undefined
}

/** The options, checked and ready for use. It holds nothing that belongs to one store. */
export interface Config {
  requests: NonNullable<RequestMiddlewareOptions['requests']>
  extra: unknown
  /** Never throws. */
  onError: (error: unknown) => void
  settingsFor: (
    definition: Definition,
    key: string,
    overrides?: CheckedSettings,
  ) => ResolvedSettings
}

interface CheckedOptions {
  defaults?: CheckedSettings
  keys?: Map<string, CheckedSettings>
}

export function toConfig(options: RequestMiddlewareOptions): Config {
  const { defaults, keys }: CheckedOptions = checkFields(options, 'options', {
    defaults: checkDefaults,
    keys: (value, name) =>
      new Map(
        Object.entries(checkObject(value, name) as object).map(([key, settings = {}]) => [
          key,
          checkSettings(settings, `${name}.${key}`),
        ]),
      ),
    requests: (value, name) => {
      const ok = Array.isArray(value) && value.every(isActionCreator)
      ensure(ok, name, 'an array of requests', value)
    },
    extra: () => undefined,
    onError: checkFunction,
    warnings: process.env.NODE_ENV !== 'production' ? checkBoolean : () => undefined,
  })
  const { requests = [], extra, onError } = options

  // Most dispatches bring no settings of their own, and can share one object.
  const shared = new WeakMap<Definition, ResolvedSettings>()

  return {
    requests,
    extra,
    onError: toReport(onError),
    settingsFor: (definition, key, overrides) => {
      const ofFullKey = key === definition.key ? undefined : keys?.get(key)
      // A hook always passes overrides, though most often none.
      const isUsual = !ofFullKey && (!overrides || Object.keys(overrides).length === 0)
      const settings =
        (isUsual ? shared.get(definition) : undefined) ??
        resolveSettings(
          defaults,
          definition.settings,
          keys?.get(definition.key),
          ofFullKey,
          overrides,
          ...definition.extensions.map(({ fixedSettings }) => fixedSettings),
        )
      if (isUsual) shared.set(definition, settings)
      return settings
    },
  }
}
