import type { KeyboardEventHandler, ReactNode, RefObject } from "react";

interface HostProps {
  host: RefObject<HTMLDivElement | null>;
  /** What the map shows, and which keys work in it. */
  label: string;
  onKeyDown?: KeyboardEventHandler;
}

/** The element that a map is drawn in. */
export function MapHost({ host, label, onKeyDown }: HostProps): ReactNode {
  // biome-ignore lint/a11y/noNoninteractiveTabindex: with the focus, the arrow keys and + and - move the map
  return <div ref={host} className="map" role="application" tabIndex={0} aria-label={label} onKeyDown={onKeyDown} />;
}
