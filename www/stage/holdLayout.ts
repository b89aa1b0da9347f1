/**
 * Keeps the world in place on the screen until the returned function is called, while the text around it changes.
 */
export function holdLayout(world: HTMLElement): () => void {
  const main = world.closest("main") as HTMLElement;
  // On a phone only the first row is above the world, and the status below it must be free to grow.
  const isNarrow = document.documentElement.classList.contains("narrow");
  const rows = getComputedStyle(main).gridTemplateRows.split(" ");
  main.style.gridTemplateRows = (isNarrow ? rows.slice(0, 1) : rows).join(" ");
  main.toggleAttribute("data-held", true);
  return () => {
    const { top } = world.getBoundingClientRect();
    main.style.gridTemplateRows = "";
    main.toggleAttribute("data-held", false);
    if (isNarrow) scrollBy(0, world.getBoundingClientRect().top - top);
  };
}
