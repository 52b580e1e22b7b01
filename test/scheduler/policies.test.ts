import { expect, test } from '@jest/globals'
import { policies } from '../../src/scheduler/policies'

const situations = {
  free: { canStart: true, isFull: false, isBackingOff: false },
  'free, with no room to wait': { canStart: true, isFull: true, isBackingOff: false },
  busy: { canStart: false, isFull: false, isBackingOff: false },
  full: { canStart: false, isFull: true, isBackingOff: false },
  'backing off': { canStart: false, isFull: false, isBackingOff: true },
}

test.each([
  ['keepLatest', 'free', 'replaceWaiting'],
  ['keepLatest', 'busy', 'replaceWaiting'],
  ['keepLatest', 'full', 'replaceWaiting'],
  ['keepLatest', 'backing off', 'replaceAll'],
  ['takeLatest', 'free', 'replaceAll'],
  ['takeLatest', 'busy', 'replaceAll'],
  ['takeLatest', 'full', 'replaceAll'],
  ['takeLatest', 'backing off', 'replaceAll'],
  ['takeLeading', 'free', 'join'],
  ['takeLeading', 'busy', 'drop'],
  ['takeLeading', 'full', 'drop'],
  ['takeLeading', 'backing off', 'drop'],
  ['enqueue', 'free', 'join'],
  ['enqueue', 'free, with no room to wait', 'join'],
  ['enqueue', 'busy', 'join'],
  ['enqueue', 'full', 'overflow'],
  ['enqueue', 'backing off', 'join'],
] as const)('%s on a key that is %s decides to %s', (policy, situation, decision) => {
  expect(policies[policy](situations[situation])).toBe(decision)
})
