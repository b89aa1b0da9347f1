import { useLayoutEffect, useRef } from "preact/hooks";

/** Returns a ref, and keeps its element's height in a CSS property of the parent, for the siblings to use. */
export function useHeightProperty<Kind extends HTMLElement>(property: `--${string}`) {
  const ref = useRef<Kind>(null);
  useLayoutEffect(() => {
    const element = ref.current as Kind;
    const observer = new ResizeObserver(() =>
      element.parentElement?.style.setProperty(property, `${element.offsetHeight}px`),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [property]);
  return ref;
}
