/**
 * Keeps the rows of the page at their present heights, until the returned function is called. Otherwise a sentence
 * that grows would move the world under a stroke.
 */
export function holdLayout(main: HTMLElement): () => void {
  main.style.gridTemplateRows = getComputedStyle(main).gridTemplateRows;
  main.toggleAttribute("data-held", true);
  return () => {
    main.style.gridTemplateRows = "";
    main.toggleAttribute("data-held", false);
  };
}
