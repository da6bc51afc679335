import { healthSchema } from '@repo/shared';
import { useEffect, useState } from 'react';

export function ApiStatus() {
  const [up, setUp] = useState<boolean>();

  useEffect(() => {
    const controller = new AbortController();
    fetch('/api/health', { signal: controller.signal })
      .then(async (response) => setUp(healthSchema.safeParse(await response.json()).success))
      .catch(() => {
        if (!controller.signal.aborted) setUp(false);
      });
    return () => controller.abort();
  }, []);

  if (up === undefined) return <output className="muted">Asking the API…</output>;
  return <output className={up ? 'good' : 'bad'}>{up ? 'The API is up.' : 'The API does not answer.'}</output>;
}
