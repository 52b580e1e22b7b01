import { readFile } from 'node:fs/promises'
import { Marked } from 'marked'
import { gfmHeadingId } from 'marked-gfm-heading-id'
import type { Plugin } from 'vite'

const root = new URL('../../', import.meta.url)
const markdown = new Marked(gfmHeadingId())

/** The files that the manual links to. Nothing else of the project is served. */
const files = [
  /^(((example|test|bench)\/)?README\.md|LICENSE|api\.txt)$/,
  /^docs\/[\w-]+\.(md|png)$/,
  /^(test\/(released|migration)|example-next\/(app|lib))\/\w+\.tsx?$/,
]

const head = `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<link rel="icon" href="/icon.svg">
<title>The manual of redux-keep-latest</title>
<style>
  :root { color-scheme: light dark; font: 16px/1.5 system-ui }
  body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
  pre { padding: 1rem; overflow: auto; background: #8882 }
  td, th { padding: 0.25rem 0.75rem 0.25rem 0; text-align: left; vertical-align: top }
  img { max-width: 100% }
</style>`

/** Serves the README and the docs as pages, under `/manual/`. */
export function manualPlugin(): Plugin {
  return {
    name: 'example-manual',
    configureServer({ middlewares }) {
      // A browser asks for this beside a text file, which cannot name an icon.
      middlewares.use('/favicon.ico', (_, response) => {
        response.writeHead(302, { location: '/icon.svg' }).end()
      })
      middlewares.use('/manual', (request, response, next) => {
        const path = request.url?.slice(1) ?? ''
        if (!files.some((pattern) => pattern.test(path))) {
          next()
          return
        }
        readFile(new URL(path, root)).then(
          (content) => {
            const isPage = path.endsWith('.md')
            const type = isPage ? 'text/html' : path.endsWith('.png') ? 'image/png' : 'text/plain'
            response.setHeader('content-type', type)
            response.end(
              isPage ? head + markdown.parse(String(content), { async: false }) : content,
            )
          },
          () => response.writeHead(404).end(),
        )
      })
    },
  }
}
