/** Below this scale the labels are too small to read, so a wider diagram scrolls instead. */
const LEGIBLE_SCALE = 0.8;
const ZOOM_STEP = 1.25;

export function setUpDiagrams(): void {
  for (const figure of document.querySelectorAll<HTMLElement>('.diagram')) {
    const viewport = figure.querySelector<HTMLElement>('.viewport');
    const drawing = viewport?.querySelector('svg');
    if (viewport && drawing) setUpDiagram(figure, viewport, drawing);
  }
}

function setUpDiagram(figure: HTMLElement, viewport: HTMLElement, drawing: SVGSVGElement): void {
  const { width, height } = { width: drawing.width.baseVal.value, height: drawing.height.baseVal.value };
  let scale = 1;
  const zoomTo = (wanted: number): void => {
    const { scrollLeft, scrollTop, clientHeight } = viewport;
    const growth = Math.min(Math.max(wanted, 0.05), 2.5) / scale;
    scale *= growth;
    Object.assign(drawing.style, { width: `${width * scale}px`, height: `${height * scale}px` });
    viewport.scrollTo(scrollLeft * growth, (scrollTop + clientHeight / 2) * growth - clientHeight / 2);
  };
  const fitted = (): number => Math.min(1, (viewport.clientWidth - 1) / width);

  // A diagram in a closed fold has no size until it is first shown.
  const firstShown = new ResizeObserver(() => {
    if (viewport.clientWidth === 0) return;
    firstShown.disconnect();
    zoomTo(Math.max(fitted(), LEGIBLE_SCALE));
    const entry = drawing.querySelector('.node')?.getBoundingClientRect();
    const frame = viewport.getBoundingClientRect();
    if (entry) viewport.scrollBy(0, entry.top + entry.height / 2 - frame.top - frame.height / 2);
  });
  firstShown.observe(viewport);

  for (const button of figure.querySelectorAll('button')) {
    const step = button.dataset.zoom === 'in' ? ZOOM_STEP : 1 / ZOOM_STEP;
    button.addEventListener('click', () => zoomTo(button.dataset.zoom === 'fit' ? fitted() : scale * step));
  }
}
