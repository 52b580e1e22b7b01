import { useState, type ReactNode } from 'react'
import type { NetworkName } from '../../../common/networks'
import { TodoList } from '../../features/TodoList'
import listSource from '../../features/TodoList?raw'
import source from '../../features/todos?raw'
import { useConditions } from '../conditions'
import { NetworkChoice } from '../NetworkChoice'
import { Code, Source } from '../ui/Code'
import { Section } from '../ui/Section'

const networks: NetworkName[] = ['fast', 'slow', 'unordered', 'flaky', 'down']

export function TodoSection(): ReactNode {
  const [network, setNetwork] = useState<NetworkName>('slow')
  useConditions('/api/todos', { network })

  return (
    <Section
      id="writes"
      title="To-do list"
      lead="Each write shows at once, here and in the header’s count. Reload before it is sent, or make it fail."
    >
      <div className="todo-grid">
        <div className="card stack">
          <TodoList />
          <NetworkChoice options={networks} value={network} onChange={setNetwork} />
        </div>
        <Code label="features/todos.ts" text={source.trimEnd()} />
      </div>
      <Source path="features/TodoList.tsx" text={listSource} />
    </Section>
  )
}
