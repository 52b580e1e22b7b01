import { expect, jest, test } from '@jest/globals'
import { withFakeClock } from '../support/clock'
import { withServer } from '../support/server'
import { tick } from '../support/store'
import { loadAuthor, loadPost, makeStore, preparePage } from './serverRendering'

const server = withServer()
withFakeClock()

const post = { title: '</script><!--', authorId: 7 }

/** Answers the first request of a page, and returns when its follow-up has arrived. */
async function start() {
  const page = preparePage(server.origin, 1)
  ;(await server.next()).reply(post)
  const inBrowser = async () => makeStore('', JSON.parse((await page).json)).getState()
  return { page, inBrowser, author: await server.next() }
}

test('the page waits for the follow-up, and the browser gets all the data', async () => {
  const { page, inBrowser, author } = await start()
  author.reply({ name: 'test' })
  expect((await page).json).not.toContain('<')
  expect(author.url.pathname).toBe('/api/authors/7')
  expect(loadPost.select(await inBrowser()).data).toEqual(post)
  expect(loadAuthor.select(await inBrowser()).data).toEqual({ name: 'test' })
  expect(jest.getTimerCount()).toBe(0)
})

test('after 2 s the page goes out with what has come', async () => {
  const { inBrowser, author } = await start()
  await tick(2000)
  expect(loadPost.select(await inBrowser()).data).toEqual(post)
  expect(loadAuthor.select(await inBrowser()).status).toBe('aborted')
  await author.closed()
})

test("a failure's details stay on the server", async () => {
  const { page, inBrowser, author } = await start()
  author.reply('internal details', 500)
  expect((await page).json).not.toMatch(/internal|127\.0\.0\.1|stack/)
  expect(loadAuthor.select(await inBrowser()).status).toBe('idle')
})

test('pages that are prepared together do not queue behind each other', async () => {
  const stuck = await start()
  const quick = await start()
  quick.author.reply({ name: 'quick' })
  expect(loadAuthor.select(await quick.inBrowser()).data).toEqual({ name: 'quick' })
  stuck.author.reply({ name: 'stuck' })
  expect(loadAuthor.select(await stuck.inBrowser()).data).toEqual({ name: 'stuck' })
})
