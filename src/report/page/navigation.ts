/** Opens the folds that a link's target lies in, and marks the section in view. */
export function setUpNavigation(): void {
  document.addEventListener('click', ({ target }) => {
    const link = target instanceof Element ? target.closest('a[href^="#"]') : null;
    if (link instanceof HTMLAnchorElement) reveal(link.hash);
  });
  reveal(location.hash)?.scrollIntoView();

  const links = [...document.querySelectorAll<HTMLAnchorElement>('nav a')];
  const markCurrent = (): void => {
    const topOf = (link: HTMLAnchorElement): number => targetOf(link.hash)?.getBoundingClientRect().top ?? 0;
    const current = scrollY === 0 ? links[0] : links.findLast((link) => topOf(link) < innerHeight / 3);
    for (const link of links) link.setAttribute('aria-current', String(link === current));
  };
  addEventListener('scroll', markCurrent, { passive: true });
  markCurrent();
}

function targetOf(hash: string): HTMLElement | null {
  return document.getElementById(hash.slice(1));
}

function reveal(hash: string): HTMLElement | null {
  const target = hash === '' ? null : targetOf(hash);
  for (let fold = target?.closest('details'); fold; fold = fold.parentElement?.closest('details')) fold.open = true;
  for (let limbs = target?.closest('.tree ul'); limbs; limbs = limbs.parentElement?.closest('.tree ul')) {
    limbs.previousElementSibling?.setAttribute('open', '');
  }
  return target;
}

/** Paper cannot be unfolded, so what belongs on it is opened for the printer and closed again after. */
export function setUpPrinting(): void {
  let opened: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    opened = [...document.querySelectorAll<HTMLDetailsElement>('details.printed:not([open])')];
    for (const fold of opened) fold.open = true;
  });
  addEventListener('afterprint', () => {
    for (const fold of opened) fold.open = false;
  });
}
