import { describe, expect, it } from 'vitest';
import { dot, sum } from '../../src/numerics/elementary.js';
import { PANEL_NODES, PANEL_WEIGHTS, legendreSeries, unresolvedPart } from '../../src/numerics/legendre.js';
import { addOscillatoryMoments, addTailMoments } from '../../src/numerics/oscillatory.js';
import { fitLeadingPanel, fitPanels, nodesOf, panelAfter, panelOn } from '../../src/numerics/panels.js';
import { expectClose } from '../support/expect-close.js';

const fitting = (f) => (panel) => {
  const values = nodesOf(panel).map(f);
  const misfit = panel.radius * unresolvedPart(legendreSeries(values));
  return { panel, excess: misfit > 1e-13 ? misfit : 0, area: panel.radius * dot(values, PANEL_WEIGHTS) };
};

describe('adaptive panels', () => {
  it('integrate a square root, and share their ends exactly', () => {
    const fits = fitPanels([0, 0.3, 1], fitting(Math.sqrt), { mostSplits: 100 });
    expectClose(sum(fits.map(({ area }) => area)), 2 / 3, 1e-12);
    fits.slice(1).forEach(({ panel }, i) => expect(nodesOf(panel)[0]).toBe(nodesOf(fits[i].panel).at(-1)));
  });

  it('spend a limited count of splits on the worst panel', () => {
    const fits = fitPanels([0, 1], fitting(Math.sqrt), { mostSplits: 3 });
    expect(fits.map(({ panel }) => panel.to)).toEqual([1 / 8, 1 / 4, 1 / 2, 1]);
  });

  it('cover a half-line', () => {
    const fit = fitting((x) => 1 / (1 + x * x));
    let area = 0;
    for (let next = panelOn(0, 100); next.from < 1e13;) {
      const found = fitLeadingPanel(next, fit, 20);
      area += found.area;
      next = panelAfter(found.panel, 3);
    }
    expectClose(area, Math.PI / 2, 1e-12);
  });
});

describe.each([-300, -24, 24, 61.5])('∫ e^((iθ - 1) x) dx at θ = %d', (theta) => {
  const series = legendreSeries(PANEL_NODES.map((x) => Math.exp(-x)));
  // The real part of (2 + 3i) times the primitive.
  const primitive = (x) =>
    (Math.exp(-x) * ((3 * theta - 2) * Math.cos(theta * x) + (2 * theta + 3) * Math.sin(theta * x))) / (1 + theta ** 2);

  it.each([
    ['1', addOscillatoryMoments, primitive(1)],
    ['infinity', addTailMoments, 0],
  ])('has its closed form from -1 to %s', (_, addMoments, atEnd) => {
    const moments = new Float64Array(series.length);
    addMoments(moments, theta, 2, 3);
    expectClose(dot(moments, series), atEnd - primitive(-1), 1e-13);
  });
});
