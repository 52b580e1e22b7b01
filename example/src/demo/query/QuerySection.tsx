import { useEffect, useState, type ReactNode } from 'react'
import { Provider } from 'react-redux'
import { emptyChecklist, type Checklist } from '../../../common/api'
import type { NetworkName } from '../../../common/networks'
import { Icon } from '../../ui/Icon'
import { NetworkChoice } from '../NetworkChoice'
import { Source } from '../ui/Code'
import { Section } from '../ui/Section'
import source from './contenders?raw'
import type { Conditions } from './seededFetch'
import { createSide, type Side } from './side'
import { SideCard } from './SideCard'

const networks: NetworkName[] = ['fast', 'slow', 'unordered', 'flaky']
const CLICK_INTERVAL = 700

interface Round extends Conditions {
  recipe: Side
  write: Side
  /** Whether the page ticks the boxes. */
  isSample: boolean
}

function createRound(conditions: Conditions, isSample: boolean): Round {
  const [recipe, write] = [createSide('recipe', conditions), createSide('write', conditions)]
  return { ...conditions, recipe, write, isSample }
}

function changeBoth({ recipe, write }: Round, changes: Checklist): void {
  recipe.change(changes)
  write.change(changes)
}

export function QuerySection(): ReactNode {
  const [round, setRound] = useState(() => createRound({ network: 'unordered', seed: 1 }, false))
  const { network, seed, recipe, write } = round

  useEffect(() => {
    const names = round.isSample ? Object.keys(emptyChecklist) : []
    const timers = names.map((name, index) =>
      setTimeout(changeBoth, index * CLICK_INTERVAL, round, { [name]: true }),
    )
    return () => {
      timers.forEach(clearTimeout)
    }
  }, [round])

  const playSample = (changes?: Partial<Conditions>): void => {
    setRound(createRound({ network, seed, ...changes }, true))
    recipe.end()
    write.end()
  }
  const toCard = ({ id, store }: Side, title: string, summary: string): ReactNode => (
    <Provider key={id} store={store}>
      <SideCard
        id={id}
        title={title}
        summary={summary}
        onChange={(changes) => {
          changeBoth(round, changes)
        }}
      />
    </Provider>
  )

  return (
    <Section
      id="query"
      title="With RTK Query"
      lead="One polled query, two ways to write, the same seeded network. A click goes to both."
    >
      <div className="card checklist-controls">
        <NetworkChoice
          options={networks}
          value={network}
          onChange={(network) => {
            playSample({ network })
          }}
        />
        <button
          onClick={() => {
            playSample()
          }}
        >
          <Icon name="play" />
          Pack for me
        </button>
        <button
          onClick={() => {
            playSample({ seed: seed + 1 })
          }}
        >
          <Icon name="retry" />
          Next seed <span className="hint">now {seed}</span>
        </button>
      </div>
      <div className="checklists">
        {toCard(recipe, 'onQueryStarted', 'Patches the cache, and undoes that on a failure.')}
        {toCard(write, 'createWrite + fromApi', 'Keeps each open write over whatever arrives.')}
      </div>
      <p className="hint">
        A poll that left before a write comes back without it, and takes the tick away. The price on
        the right is that writes wait their turn, and such a poll is withheld.
      </p>
      <Source path="demo/query/contenders.ts" text={source} />
    </Section>
  )
}
