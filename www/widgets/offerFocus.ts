const IN_USE = "[aria-haspopup][aria-expanded=true], input[type=text]:focus, textarea:focus";

/** For a part of the page that loads late: by then the user may have opened a menu, or begun to type. */
export function offerFocus(element: HTMLElement | null | undefined, options?: FocusOptions): void {
  if (!document.querySelector(IN_USE)) element?.focus(options);
}
