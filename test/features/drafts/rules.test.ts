// The pure rules, as tables.

import { describe, expect, test } from '@jest/globals'
import { receive } from '../../../src/features/drafts/rules/comparing'
import * as editing from '../../../src/features/drafts/rules/editing'
import { areAlike, fingerprint } from '../../../src/features/drafts/rules/fingerprint'
import { changesToSend, nextRequest, tidy } from '../../../src/features/drafts/rules/next'
import * as saving from '../../../src/features/drafts/rules/saving'
import { blankState, changesOf } from '../../../src/features/drafts/rules/state'
import type { DraftState, Fields } from '../../../src/features/drafts/rules/state'
import { viewOf } from '../../../src/features/drafts/rules/view'

type Step = (state: DraftState) => DraftState

const failure = (status: number) => ({
  error: { name: 'HttpError', message: '', status },
  isRefusal: status < 500,
})

const load =
  (record: Fields): Step =>
  (state) =>
    receive(state, record, 0)
const edit =
  (changes: Fields): Step =>
  (state) =>
    editing.edit(state, changes, 0)
const start: Step = (state) =>
  saving.saveStarted(state, { requestId: '', changes: changesToSend(state) }, false)
const answer =
  (body?: unknown): Step =>
  (state) =>
    saving.saveFulfilled(state, body, 0)
const fail =
  (status: number): Step =>
  (state) =>
    saving.saveFailed(state, failure(status))
const failLoad =
  (status: number): Step =>
  (state) =>
    saving.loadFailed(state, failure(status))
const waitOver: Step = (state) => ({ ...state, retryWait: undefined })

const after = (steps: Step[]) => steps.reduce((state, step) => tidy(step(state)), blankState(1))

const first = load({ a: 'old', b: 'old' })

describe('fingerprints', () => {
  const cyclic: Fields = {}
  cyclic.self = cyclic

  test.each<[unknown, unknown, boolean]>([
    [{ a: 1, b: [{ c: 2, d: 3 }] }, { b: [{ d: 3, c: 2 }], a: 1 }, true],
    [{ a: 1, b: undefined }, { a: 1 }, true],
    [new Date(0), new Date(0), true],
    [new Set([1n]), new Set([1n]), true],
    [new Map([['a', 1]]), new Map([['a', 2]]), false],
    [[1, 2], [2, 1], false],
    ['1', 1, false],
    [null, undefined, false],
    ['', undefined, false],
    [[], {}, false],
    ['a', 'A', false],
    [cyclic, {}, false],
  ])('row %#: equal content gives an equal fingerprint', (one, other, isEqual) => {
    expect(fingerprint(one) === fingerprint(other)).toBe(isEqual)
  })

  test('no two of 10,000 similar texts share one', () => {
    const texts = Array.from({ length: 10_000 }, (_, index) => `note ${index}`)
    expect(new Set(texts.map(fingerprint)).size).toBe(texts.length)
  })

  test.each<[unknown, unknown, boolean]>([
    ['red fox', ' Red  FOX\n', true],
    ['a\r\nb', 'a\nb', true],
    ['a\u00a0b', 'ab', true],
    ['Straße', 'STRASSE', true],
    ['ΟΔΟΣ', 'οδοσ', true],
    ['red', 'red.', false],
    ['é', 'e', false],
    [['a'], ['A'], true],
    [['a', 'b'], ['b', 'a'], false],
    [['a', null], ['a'], false],
    [{ a: { b: ' x ', c: null, d: '' } }, { a: { b: 'x' } }, true],
    [{ a: 'x' }, { b: 'x' }, false],
    ['e\u0301', '\u00e9', true],
    ['ＬＩＳ', 'lis', true],
    ['1', 1, true],
    ['1.50', 1.5, true],
    ['0.0000001', 1e-7, true],
    ['1.5', 15, false],
    ['12345678901234567890', '12345678901234567891', false],
    ['2026-03-01T12:00:00+01:00', '2026-03-01T11:00:00.000Z', true],
    ['2026-03-01T11:00', '2026-03-01 11:00:00.000000+00', true],
    ['2026-03-01', new Date('2026-03-01'), true],
    ['2026-03-01T12:00:00+01:00', '2026-03-01T12:00:00Z', false],
    ['2026-13-01', '2026-14-01', false],
    [null, '', true],
    [' ', undefined, true],
    [0, '', false],
    [false, null, false],
    [[], null, false],
  ])('%j and %j are alike: %p', (one, other, expected) => {
    expect(areAlike(one, other)).toBe(expected)
  })
})

describe('comparing', () => {
  const mine = edit({ a: 'mine' })
  const lost = [edit({ a: 'Sent ' }), start, fail(503), mine]

  test.each<[string, Step[], unknown, string]>([
    ['the remembered value', [mine], 'old', 'goes'],
    ['it, though the edit is the same', [mine, edit({ a: 'old' })], 'old', 'goes'],
    ["the edit's own value", [mine], 'mine', 'saved'],
    ['that by content', [edit({ a: { x: 1, y: 2 } })], { y: 2, x: 1 }, 'saved'],
    ['that, as someone else has cleared it too', [edit({ a: null })], undefined, 'saved'],
    ['a value sent with an unknown outcome', lost, 'Sent ', 'goes'],
    ['one alike', lost, 'sent', 'goes'],
    ['an earlier one of those', [...lost, start, fail(503), edit({ a: 'x' })], 'sent', 'goes'],
    ['one that was refused', [edit({ a: 'no' }), start, fail(422), mine], 'no', 'conflict'],
    ['one that met a 412', [edit({ a: 'no' }), start, fail(412), mine], 'no', 'conflict'],
    [
      'one that was lost, then refused',
      [...lost, start, fail(422), edit({ a: 'x' })],
      'sent',
      'goes',
    ],
    [
      'one that was sent for another field',
      [edit({ b: 'x' }), start, fail(503), mine],
      'x',
      'conflict',
    ],
    ['one alike to the remembered value', [mine], 'OLD', 'conflict'],
    ['one alike to an edit that was never sent', [mine], 'MINE', 'conflict'],
    [
      'one alike to what a 204 has just saved',
      [edit({ a: 'X' }), start, answer(), mine],
      'x',
      'goes',
    ],
    [
      'that, when a load has confirmed the save',
      [edit({ a: 'X' }), start, answer(), load({ a: 'X', b: 'old' }), mine],
      'x',
      'conflict',
    ],
    ['another value', [mine], 'theirs', 'conflict'],
    ['no such field any more', [mine], undefined, 'conflict'],
  ])('where the server has %s', (_, steps, theirs, verdict) => {
    const state = after([first, ...steps, load({ a: theirs, b: 'old' })])
    const found = state.edits.get('a')
    expect(found ? (found.status === 'conflict' ? 'conflict' : 'goes') : 'saved').toBe(verdict)
  })

  test.each([
    ['x', []],
    ['y', [{ field: 'a', mine: 'mine', theirs: 'y' }]],
  ])('an edit made before any record is on the first, x, and next comes %s', (a, conflicts) => {
    const state = after([mine, load({ a: 'x' }), load({ a })])
    expect(viewOf(state, false).conflicts).toEqual(conflicts)
  })

  test('of the values with an unknown outcome, each is kept once, and the last hundred', () => {
    const tries = (values: unknown[]) =>
      after([first, ...values.flatMap((a) => [edit({ a }), start, fail(503)])]).unanswered.get('a')
    expect(tries([1, 2, 1, 2])).toHaveLength(2)
    expect(tries([...Array(300).keys()])).toEqual(tries([...Array(300).keys()].slice(200)))
  })
})

describe('settling', () => {
  const conflicts = [first, edit({ a: 1, b: 2, c: 3 }), load({ a: 'x', b: 'y' })]

  test.each<['keepMine' | 'keepTheirs' | 'discard', string | undefined, Fields, Fields]>([
    ['keepMine', 'a', { a: 1, b: 2, c: 3 }, { a: 1, c: 3 }],
    ['keepMine', undefined, { a: 1, b: 2, c: 3 }, { a: 1, b: 2, c: 3 }],
    ['keepTheirs', 'a', { b: 2, c: 3 }, { c: 3 }],
    ['keepTheirs', 'c', { a: 1, b: 2, c: 3 }, { c: 3 }],
    ['keepTheirs', undefined, { c: 3 }, { c: 3 }],
    ['discard', 'c', { a: 1, b: 2 }, {}],
    ['discard', undefined, {}, {}],
  ])('%s(%p) leaves %j, of which %j can go', (verb, field, left, sent) => {
    const state = after([...conflicts, (state) => editing[verb](state, field)])
    expect([changesOf(state), changesToSend(state)]).toEqual([left, sent])
  })
})

describe('what follows', () => {
  const a = edit({ a: 1 })
  const b = edit({ b: 2 })
  const refused = [first, a, start, fail(422)]
  const changed = load({ a: 'old', b: 'new' })

  test.each<[string, Step[], string, string | undefined, Fields]>([
    ['nothing', [], 'idle', undefined, {}],
    ['a failed first load', [failLoad(503)], 'failed', undefined, {}],
    ['an edit with no record', [a], 'idle', 'load', { a: 1 }],
    ['a load', [first], 'saved', undefined, {}],
    ['an edit', [first, a], 'saving', 'save', { a: 1 }],
    ['a record as the answer', [first, a, start, answer({ a: 1, b: 0 })], 'saved', undefined, {}],
    ['another answer', [first, a, start, answer({ a: 1 })], 'saved', 'load', {}],
    ['a failed load after it', [first, a, start, answer(), failLoad(503)], 'saved', undefined, {}],
    ['a failure', [first, a, start, fail(503)], 'delayed', undefined, { a: 1 }],
    ['its wait', [first, a, start, fail(503), waitOver], 'delayed', 'load', { a: 1 }],
    ['its load', [first, a, start, fail(503), waitOver, first], 'delayed', 'save', { a: 1 }],
    ['a 409', [first, a, start, fail(409)], 'saving', 'load', { a: 1 }],
    ['two', [first, a, start, fail(409), first, start, fail(409)], 'refused', undefined, {}],
    [
      'two, on different records',
      [first, a, start, fail(409), changed, start, fail(409)],
      'delayed',
      undefined,
      { a: 1 },
    ],
    ['a refusal', refused, 'refused', undefined, {}],
    ['a refused load', [first, a, failLoad(403)], 'refused', undefined, {}],
    ['an edit after a refusal', [...refused, b], 'saving', 'load', { a: 1, b: 2 }],
    ['saveNow after one', [...refused, editing.saveNow], 'saving', 'load', { a: 1 }],
    ['a second refusal', [...refused, b, first, start, fail(422)], 'refused', 'load', { b: 2 }],
    [
      'more typing',
      [...refused, b, first, start, fail(422), edit({ b: 3 })],
      'saving',
      'load',
      { b: 3 },
    ],
    [
      'a third',
      [...refused, b, first, start, fail(422), first, start, fail(422)],
      'refused',
      undefined,
      {},
    ],
    ['a conflict', [first, a, b, changed], 'conflict', 'save', { a: 1 }],
  ])('after %s', (_, steps, status, request, changes) => {
    const state = after(steps)
    expect([viewOf(state, false).status, nextRequest(state, 0), changesToSend(state)]).toEqual([
      status,
      request,
      changes,
    ])
  })

  test.each([
    [0, 'save'],
    [10_000, 'save'],
    [10_001, 'load'],
    [-1, 'load'],
  ])('an edit on a record that is %i ms old needs a %s', (age, request) => {
    expect(nextRequest(after([first, a]), age)).toBe(request)
  })
})
