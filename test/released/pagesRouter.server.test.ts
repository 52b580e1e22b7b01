import { expect, test } from '@jest/globals'
import type { GetServerSidePropsContext } from 'next'
import { isSerializableProps } from 'next/dist/lib/is-serializable-props'
import { withFakeApi } from '../support/api'
import { withFakeClock } from '../support/clock'
import { tick } from '../support/store'
import { getServerSideProps, loadProduct, wrapper } from './pagesRouter'

process.env.NEXT_PUBLIC_API = '/api'
const api = withFakeApi()
withFakeClock()

const path = '/api/product?id=1'

async function propsOf(getProps: typeof getServerSideProps, answer: () => unknown) {
  const result = getProps({ params: { id: '1' }, req: {} } as unknown as GetServerSidePropsContext)
  await tick()
  await answer()
  await tick()
  return ((await result) as unknown as { props: { initialState: object } }).props
}
const check = (props: object) => isSerializableProps('/products/[id]', 'getServerSideProps', props)

const endings = [
  ['a result', () => api.call(path).reply({ name: 'Kettle' })],
  ['a refusal', () => api.call(path).reply('internal details', 500)],
  ['a lost connection', () => api.call(path).disconnect()],
  ['a deadline', () => tick(2000)],
] as const

test('the props carry the product', async () => {
  const { initialState } = await propsOf(getServerSideProps, endings[0][1])
  expect(loadProduct.select(initialState, '1').data).toEqual({ name: 'Kettle' })
})

test.each(endings)(
  'after %s, Next accepts the props, and they hold no error',
  async (_, answer) => {
    const props = await propsOf(getServerSideProps, answer)
    expect(check(props)).toBe(true)
    expect(JSON.stringify(props)).not.toMatch(/internal|stack|error/)
  },
)

test.each(endings)('after %s, Next also accepts the slice as it stands', async (_, answer) => {
  const uncleared = wrapper.getServerSideProps((store) => async () => {
    await store.dispatch(loadProduct('1', { deadline: 2000 }))
    // Enough keys to split the table, all still running.
    for (let id = 2; id < 100; id++) store.dispatch(loadProduct(String(id)))
    return { props: { id: '1' } }
  })
  expect(check(await propsOf(uncleared, answer))).toBe(true)
})

test("Next refuses a selector's result, which has undefined fields", async () => {
  const { initialState } = await propsOf(getServerSideProps, endings[0][1])
  expect(() => check({ product: loadProduct.select(initialState, '1') })).toThrow('undefined')
})
