import { useMemo, useState, type ReactNode } from 'react'
import { Provider } from 'react-redux'
import type { NetworkName } from '../../../common/networks'
import { search } from '../../features/search'
import source from '../../features/search?raw'
import { useConditions } from '../conditions'
import { NetworkChoice } from '../NetworkChoice'
import { TimelineCard } from '../timeline/TimelineCard'
import { Code, Source } from '../ui/Code'
import { Section } from '../ui/Section'
import { SearchCard } from './SearchCard'
import { initialControls, toCode, toSettings } from './settings'
import { SettingsChoices } from './SettingsChoices'
import { createSearchStore } from './store'

export function SearchSection(): ReactNode {
  const [network, setNetwork] = useState<NetworkName>('slow')
  const [controls, setControls] = useState(initialControls)
  const store = useMemo(() => createSearchStore(toSettings(controls)), [controls])
  useConditions('/api/airports', { network })

  return (
    <Section id="search" title="Live search" lead="Type fast, then make the network worse.">
      <div className="search-grid">
        <Provider store={store}>
          <SearchCard />
          <TimelineCard name={search.key} />
        </Provider>
        <div className="card controls">
          <NetworkChoice value={network} onChange={setNetwork} />
          <SettingsChoices controls={controls} onChange={setControls} />
        </div>
        <Code label="Code for these settings" text={toCode(toSettings(controls))} />
      </div>
      <Source path="features/search.ts" text={source} />
    </Section>
  )
}
