import type { ReactNode } from 'react'

// One group for each of `kinds`, so that `split` gives plain text and the kinds in turn.
const tokens =
  /(\/\/.*|\/\*[^]*?\*\/)|('[^'\n]*')|\b(import|export|from|const|function|return|async|await|if|new|type|interface)\b|\b(\d+|true|false|Infinity)\b/
const kinds = [undefined, 'comment', 'string', 'keyword', 'number']

export function Code({ label, text }: { label: string; text: string }): ReactNode {
  return (
    <pre className="code" role="group" aria-label={label} tabIndex={0}>
      <code>
        {text.split(tokens).map(
          (part, index) =>
            part && (
              <span key={index} className={kinds[index % kinds.length]}>
                {part}
              </span>
            ),
        )}
      </code>
    </pre>
  )
}

/** A file of this app, folded away until it is asked for. */
export function Source({ path, text }: { path: string; text: string }): ReactNode {
  return (
    <details className="source">
      <summary>
        Read <code>{path}</code>
      </summary>
      <Code label={path} text={text.trimEnd()} />
    </details>
  )
}
