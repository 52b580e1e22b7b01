import { afterEach, beforeEach, jest } from '@jest/globals'

/** Gives each test of the file a fake clock that starts at 0. */
export function withFakeClock() {
  beforeEach(() => {
    jest.useFakeTimers({ now: 0, doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] })
  })
  afterEach(() => {
    jest.useRealTimers()
  })
}
