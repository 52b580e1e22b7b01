import { foreignSettings, type CheckedSettings } from './check'

/** Every setting, with the value that applies to one request. */
export type ResolvedSettings = Required<CheckedSettings>

const builtIn: ResolvedSettings = {
  policy: 'keepLatest',
  debounce: 0,
  maxWait: false,
  throttle: 0,
  preemptAfter: false,
  concurrency: 1,
  maxQueue: 10_000,
  timeout: 8000,
  idleTimeout: false,
  deadline: false,
  retry: { limit: 0 },
}

/** Merges layers of settings, the weakest first, over the built-in defaults. */
export function resolveSettings(...layers: (CheckedSettings | undefined)[]): ResolvedSettings {
  const given = Object.assign({}, ...layers) as CheckedSettings
  const settings = { ...builtIn, ...given }

  // A transfer that is watched for silence may take as long as it needs.
  if (given.idleTimeout) settings.timeout = given.timeout ?? false

  for (const name of foreignSettings(settings.policy)) {
    Object.assign(settings, { [name]: builtIn[name] })
  }
  return settings
}
