/** Each diagram's button unfolds every question, and then puts the folds back as they were. */
export function setUpDiagrams(): void {
  for (const button of document.querySelectorAll<HTMLElement>('[data-unfold]')) {
    let opened: HTMLDetailsElement[] = [];
    button.addEventListener('click', () => {
      const isUnfolding = opened.length === 0;
      if (isUnfolding)
        opened = [...(button.parentElement?.querySelectorAll<HTMLDetailsElement>('details:not([open])') ?? [])];
      for (const fold of opened) fold.open = isUnfolding;
      if (!isUnfolding) opened = [];
      button.textContent = opened.length > 0 ? 'Fold again' : 'Unfold all';
    });
  }
}
