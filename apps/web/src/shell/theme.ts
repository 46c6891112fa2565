import { createTheme, type CSSVariablesResolver } from '@mantine/core';

export const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: { light: 8, dark: 7 },
  defaultRadius: 'md',
  respectReducedMotion: true,
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.4rem' }, h2: { fontSize: '1.1rem' }, h3: { fontSize: '0.95rem' } },
  },
  components: {
    Paper: { defaultProps: { withBorder: true } },
    Badge: { defaultProps: { variant: 'light', tt: 'none', fw: 500 } },
    // Its placeholder is a focusable child that is no menu item, which ARIA forbids.
    Menu: { defaultProps: { withInitialFocusPlaceholder: false } },
    InputWrapper: { styles: { required: { display: 'none' } } },
    Tooltip: {
      defaultProps: { multiline: true, maw: 340, events: { hover: true, focus: true, touch: true } },
    },
  },
});

/** Mantine's own dimmed and tinted text has a contrast below 4.5 to 1. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-placeholder': '#6f7782',
    '--mantine-color-orange-light': '#fff1de',
    '--mantine-color-orange-light-color': '#a33a00',
    '--mantine-color-green-light-color': '#1b662b',
    '--mantine-color-yellow-light-color': '#7a4a00',
    '--mantine-color-teal-light-color': '#066649',
    '--mantine-color-dimmed': '#5f6772',
    '--mantine-color-error': '#c92a2a',
    '--chosen': '#edf2ff',
    '--page': '#f6f7f9',
    '--wafer': '#eef0f4',
  },
  dark: {
    '--mantine-color-placeholder': '#9a9da2',
    '--mantine-color-dimmed': '#a3a6ab',
    '--mantine-color-error': '#ff8787',
    '--chosen': '#26305e',
    '--page': '#1a1a1b',
    '--wafer': '#363739',
  },
});
