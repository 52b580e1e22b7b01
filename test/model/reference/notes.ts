// The rules that the model notes when they decide something, so that a run can show it met them all.
export const rules = [
  // inspectRequests
  'a request waits for nothing',
  'a request waits for pause',
  'a request waits for retry',
  'a request waits for debounce',
  'a request waits for throttle',
  'a request waits for turn',

  // overtakeAfter
  'a request overtakes',
  'a third takes the place of the younger',
  'an overtaker ends its elder by being fulfilled',
  'an overtaker ends its elder by being rejected',
  'an overtaker ends its elder by being timeout',
  'an overtaker backs off beside its elder',
  'the elder outlives a cancelled overtaker',
  'the elder is fulfilled first',
  "an elder's failure is not retried",

  // maxRunning
  'a request waits for maxRunning',
  'a deadline ends a held request',
  'takeLeading waits for a place',
  'a replacement inherits a place that others wait for',
  'a replacement inherits a position in the line',
  'one that is not ready drops out of the line',
  'a paused back-off gives up its place',

  // rateLimit and Retry-After
  'a request waits for rateLimit',
  'a retry waits for rateLimit',
  'a request waits for retryAfter',
  'a hold on a key runs out',
  'a hold on places runs out',
  'a hold on attempts runs out',

  // Autosaves
  'a save carries several changes',
  'a save is retried',
  "a save waits out an earlier one's Retry-After",
  'takeLeading waits for a save',
  'a discard drops a change',
  'a discarded save is not retried',
  'a save keeps its turn',
  "an arrival ends a save's debounce",
  "an arrival ends a save's back-off",
] as const

export type Rule = (typeof rules)[number]
