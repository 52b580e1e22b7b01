import type { ReactNode } from 'react'
import { PageSummary } from '../features/PageSummary'
import { NoteSection } from './drafts/NoteSection'
import { SettingsSection } from './drafts/SettingsSection'
import { QuerySection } from './query/QuerySection'
import { RaceSection } from './race/RaceSection'
import { SearchSection } from './search/SearchSection'
import { DownloadSection } from './transfers/DownloadSection'
import { TransfersSection } from './transfers/TransfersSection'
import { TodoSection } from './writes/TodoSection'

export function Page(): ReactNode {
  return (
    <div className="page">
      <header className="masthead">
        <span className="brand">
          <img src="/icon.svg" alt="" width="24" height="24" />
          redux-keep-latest
        </span>
        <nav aria-label="Examples">
          <a href="#search">Live search</a>
          <a href="#race">Side by side</a>
          <a href="#writes">Writes</a>
          <a href="#note">Drafts</a>
          <a href="#transfers">Transfers</a>
        </nav>
        <PageSummary />
      </header>
      <main>
        <div className="hero">
          <h1>
            One request runs. One waits. <em>The latest wins.</em>
          </h1>
          <p>
            Redux Toolkit middleware for requests: results in order, writes that show at once, and
            drafts that keep every edit.
          </p>
        </div>
        <SearchSection />
        <RaceSection />
        <TodoSection />
        <QuerySection />
        <div className="pair">
          <NoteSection />
          <SettingsSection />
        </div>
        <div className="pair uneven">
          <TransfersSection />
          <DownloadSection />
        </div>
      </main>
      <footer>
        <p>
          To use it in your app, run <code>npm pack</code> here, and there{' '}
          <code>npm install @reduxjs/toolkit react-redux ./redux-keep-latest-0.1.0.tgz</code>. Then
          read <a href="/manual/README.md">the manual</a>.
        </p>
        <p>
          Every request on this page goes to the server that <code>npm start</code> runs. The
          airports come from <a href="https://ourairports.com/data/">OurAirports</a>.
        </p>
      </footer>
    </div>
  )
}
