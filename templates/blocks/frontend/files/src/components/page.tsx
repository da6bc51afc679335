import type { ReactNode } from 'react';
import site from '../site.json';

interface Props {
  title: string;
  lead?: string;
  children?: ReactNode;
}

/** A page's heading, and its title in the browser's tab. */
export function Page({ title, lead, children }: Props) {
  return (
    <div className="page">
      <title>{title === site.name ? title : `${title} · ${site.name}`}</title>
      <header>
        <h1>{title}</h1>
        {lead && <p className="muted">{lead}</p>}
      </header>
      {children}
    </div>
  );
}
