import type { ReactNode } from 'react'
import { AutosaveSection } from './autosave/AutosaveSection'
import { DownloadSection } from './download/DownloadSection'
import { RaceSection } from './race/RaceSection'
import { SearchSection } from './search/SearchSection'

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
          <a href="#autosave">Autosave</a>
          <a href="#download">Download</a>
        </nav>
      </header>
      <main>
        <div className="hero">
          <h1>
            One request runs. One waits. <em>The latest wins.</em>
          </h1>
          <p>
            Redux Toolkit middleware for requests: results in order, with debounce, retry and
            timeouts that abort.
          </p>
        </div>
        <SearchSection />
        <RaceSection />
        <div className="pair">
          <AutosaveSection />
          <DownloadSection />
        </div>
      </main>
      <footer>
        Every request on this page goes to the server that <code>npm start</code> runs. The airports
        come from <a href="https://ourairports.com/data/">OurAirports</a>.
      </footer>
    </div>
  )
}
