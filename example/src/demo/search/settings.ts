import type { Policy, RequestSettings } from 'redux-keep-latest'

/** What the controls say. Some of it may not apply to the chosen policy. */
export interface Controls {
  policy: Policy
  debounce: number
  timeout: number | false
  preemptAfter: number | false
}

export const initialControls: Controls = {
  policy: 'keepLatest',
  debounce: 100,
  timeout: 3000,
  preemptAfter: false,
}

export const hasDebounce = (policy: Policy): boolean =>
  policy === 'keepLatest' || policy === 'takeLatest'
export const hasPreemptAfter = (policy: Policy): boolean => policy === 'keepLatest'

/** Leaves out what is off by default, and what the middleware would refuse beside this policy. */
export function toSettings({ policy, debounce, timeout, preemptAfter }: Controls): RequestSettings {
  return {
    policy,
    ...(hasDebounce(policy) && debounce > 0 && { debounce }),
    timeout,
    ...(hasPreemptAfter(policy) && preemptAfter !== false && { preemptAfter }),
  }
}

/** The code that an app would write for these settings. */
export function toCode(settings: RequestSettings): string {
  const fields = Object.entries(settings).map(
    ([name, value]) => `      ${name}: ${JSON.stringify(value).replaceAll('"', "'")},`,
  )
  return `const requests = createRequestMiddleware({
  keys: {
    search: {
${fields.join('\n')}
    },
  },
})

// In a component:
const { status, data } = useRequest(search, query)`
}
