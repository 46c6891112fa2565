import { Box } from '@mantine/core';
import { useIntersection } from '@mantine/hooks';
import { useState, type ReactNode } from 'react';

/** As many as a wide screen shows without scrolling. They do not wait to be seen. */
const AT_ONCE = 6;

/** Keeps a square for the map at this index of a gallery, and draws it once it comes near the window. */
export function WhenNear({ index, children }: { index: number; children: ReactNode }): ReactNode {
  const { ref, entry } = useIntersection<HTMLDivElement>({ rootMargin: '300px' });
  const [wasNear, setWasNear] = useState(index < AT_ONCE);
  if (entry?.isIntersecting && !wasNear) setWasNear(true);
  return (
    <Box ref={ref} style={{ aspectRatio: 1 }}>
      {wasNear && children}
    </Box>
  );
}
