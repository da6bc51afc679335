import { useEffect, useState } from 'react';

/** What `fetch` gives, once it has. It is first called when the screen that needs it is drawn. */
export function useFetched<T>(fetch: (() => Promise<T>) | undefined): { value: T } | undefined {
  const [fetched, setFetched] = useState<{ value: T } | { error: unknown }>();
  useEffect(() => {
    fetch?.().then(
      (value) => setFetched({ value }),
      (error) => setFetched({ error }),
    );
  }, [fetch]);
  if (fetched && 'error' in fetched) throw fetched.error;
  return fetched;
}
