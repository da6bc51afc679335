import { Outlet } from 'react-router';

/** What surrounds every page. */
export function Layout() {
  return (
    <main>
      <Outlet />
    </main>
  );
}
