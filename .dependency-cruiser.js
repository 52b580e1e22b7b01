// The rules of docs/architecture.md on who may import whom. Imports of types count too.

/** The parts of the core. Each may import only those before it. */
const core = ['actions', 'status', 'request', 'middleware']

/** The features that stand on others. All the rest stand on the core alone. */
const standsOn = { writes: ['hooks'], drafts: ['hooks'], query: ['writes'] }

const forbid = (name, from, to) => ({ name, severity: 'error', from, to })

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    forbid('no-circle', {}, { circular: true }),
    forbid('no-import-of-an-entry', { path: '^src/' }, { path: '^src/[^/]+$' }),
    forbid('base-stands-alone', { path: '^src/base/' }, { path: '^src/(core|delivery|features)/' }),
    forbid('core-knows-no-feature', { path: '^src/core/' }, { path: '^src/(delivery|features)/' }),
    forbid('delivery-knows-no-feature', { path: '^src/delivery/' }, { path: '^src/features/' }),
    ...core
      .slice(0, -1)
      .map((part, index) =>
        forbid(
          'core-goes-one-way',
          { path: `^src/core/${part}/` },
          { path: `^src/core/(${core.slice(index + 1).join('|')})/` },
        ),
      ),
    forbid(
      'features-keep-apart',
      {
        path: '^src/features/([^/]+)/',
        pathNot: Object.keys(standsOn).map((name) => `^src/features/${name}/`),
      },
      { path: '^src/features/', pathNot: '^src/features/$1/' },
    ),
    ...Object.entries(standsOn).map(([name, others]) =>
      forbid(
        'features-keep-apart',
        { path: `^src/features/${name}/` },
        { path: '^src/features/', pathNot: `^src/features/(${[name, ...others].join('|')})/` },
      ),
    ),
    forbid(
      'scheduler-only-by-its-verbs',
      { path: '^src/(delivery|features)/' },
      { path: '^src/base/scheduler/', pathNot: '/verbs.ts$' },
    ),
    forbid(
      'rtk-query-only-by-shape',
      { path: '^src/' },
      { path: '@reduxjs/toolkit/(dist/)?query', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'react-only-in-its-folders',
      { path: '^src/', pathNot: '/(react|view)/' },
      { path: 'node_modules/(@types/)?react(-redux|-dom)?/' },
    ),
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
}
