import { readFileSync } from 'node:fs';
import { defineConfig, type DefaultTheme } from 'vitepress';

const page = (text: string, name: string): DefaultTheme.SidebarItem => ({ text, link: `/${name}` });

const manual: DefaultTheme.SidebarItem[] = [
  {
    text: 'Start',
    items: [
      page('Getting started', 'getting-started'),
      page('From quotes to a hedge', 'hedging'),
      page('A month-end', 'month-end'),
      page('Playground', 'playground'),
    ],
  },
  {
    text: 'Requests',
    items: [
      page('Contracts', 'contracts'),
      page('Policies', 'policies'),
      page('Models', 'models'),
      page('Mortality', 'mortality'),
      page('Mortality files', 'mortality-files'),
    ],
  },
  {
    text: 'Tasks',
    items: [
      page('Greeks', 'greeks'),
      page('Solving', 'solving'),
      page('Option budgets', 'option-budgets'),
      page('Calibration', 'calibration'),
      page('Market data', 'market-data'),
      page('Simulation', 'simulation'),
      page('Transaction costs', 'transaction-costs'),
      page('Command line', 'command-line'),
    ],
  },
  {
    text: 'How far to trust it',
    items: [
      page('Methods', 'methods'),
      page('Coverage and limits', 'limits'),
      page('Doubts', 'doubts'),
      page('Accuracy', 'accuracy'),
      page('Performance', 'performance'),
      page('The papers', 'papers'),
      page('Figures', 'figures'),
    ],
  },
  {
    text: 'Development',
    items: [page('Extending', 'extending'), page('Contributing', 'CONTRIBUTING')],
  },
];

/** Written by typedoc, which runs first. */
const reference = JSON.parse(
  readFileSync(new URL('../api/typedoc-sidebar.json', import.meta.url), 'utf8'),
) as DefaultTheme.SidebarItem[];

export default defineConfig({
  title: 'annuity-cos',
  description: 'Values indexed and variable annuities, and their riders, by the Fourier-cosine method.',
  markdown: { math: true },
  head: [['link', { rel: 'icon', href: '/logo.svg' }]],
  vite: {
    // Found late, what these import would make the development server reload the page.
    optimizeDeps: { entries: ['.vitepress/worker/worker.ts', '.vitepress/components/chart.ts'] },
    // In kB. The largest chunk is the search index, which is loaded only for a search.
    build: { chunkSizeWarningLimit: 800 },
  },
  themeConfig: {
    logo: '/logo.svg',
    nav: [
      { text: 'Manual', link: '/getting-started', activeMatch: '^/(?!api/|playground|figures|$)' },
      { text: 'Playground', link: '/playground' },
      { text: 'Figures', link: '/figures' },
      { text: 'Reference', link: '/api/', activeMatch: '^/api/' },
    ],
    sidebar: { '/api/': [{ text: 'Reference', link: '/api/', items: reference }], '/': manual },
    outline: [2, 3],
    search: { provider: 'local' },
  },
});
