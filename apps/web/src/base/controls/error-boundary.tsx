import { Component, type ReactNode } from 'react';
import { DeadEnd } from './page.tsx';

/** Shows a way on instead of an empty page, for instance when the Wi-Fi drops while a page is loading. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <DeadEnd title="This page could not be shown" to={location.href} action="Try again">
        Check the Wi-Fi. Everything that was saved is safe.
      </DeadEnd>
    );
  }
}
