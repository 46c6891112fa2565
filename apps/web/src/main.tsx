import '@mantine/core/styles.css';
import './shell/global.css';
import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider } from 'react-router';
import { queryClient } from './api/query-client';
import { routes } from './routes';
import { askFirstQuestions } from './shell/first-questions';
import { fetchFirstPages } from './shell/lazy-page';
import { STYLE_NONCE } from './shell/style-nonce';
import { cssVariables, theme } from './shell/theme';

// A page asks again for what fails here, and says why.
askFirstQuestions().catch(() => undefined);

// Not a top-level await: the pages import from this file's chunk, and would wait for it in turn.
void fetchFirstPages(routes).then(() =>
  createRoot(document.getElementById('root') as HTMLElement).render(
    <MantineProvider
      defaultColorScheme="auto"
      theme={theme}
      cssVariablesResolver={cssVariables}
      getStyleNonce={() => STYLE_NONCE}
    >
      <QueryClientProvider client={queryClient}>
        <RouterProvider router={createBrowserRouter(routes)} />
      </QueryClientProvider>
    </MantineProvider>,
  ),
);
