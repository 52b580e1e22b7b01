import { expect, test } from '@jest/globals'
import { fateOf } from '../../example/server/network'
import { MAX_DELAY, networks, type Network } from '../../example/common/networks'

const fate = (search: string, subject = 'lis') => fateOf(new URLSearchParams(search), subject)

test('a request that names no network is answered at once', () => {
  expect(fate('')).toEqual({ delay: 0 })
})

test('latency sets the delay outright', () => {
  expect(fate('network=slow&latency=25')).toEqual({ delay: 25 })
})

test('a fate depends on the seed and the subject, and on nothing else', () => {
  const first = fate('network=unordered&seed=1')
  expect(fate('network=unordered&seed=2')).not.toEqual(first)
  expect(fate('network=unordered&seed=1', 'lisb')).not.toEqual(first)
  expect(fate('network=unordered&seed=1')).toEqual(first)
})

test.each(Object.entries<Network>(networks))(
  '%s keeps to its stated latency and shares',
  (name, { latency: [least, most], failing = 0, hanging = 0 }) => {
    const fates = Array.from({ length: 1000 }, (_, seed) => fate(`network=${name}&seed=${seed}`))
    const shareOf = (status: number) =>
      fates.filter(({ failure }) => failure?.status === status).length / fates.length
    expect(shareOf(503)).toBeCloseTo(failing, 1)
    expect(shareOf(504)).toBeCloseTo(hanging, 1)

    const outOfBounds = fates.filter(({ delay, failure }) =>
      failure?.status === 504 ? delay !== MAX_DELAY : delay < least || delay > most,
    )
    expect(outOfBounds).toEqual([])
  },
)
