/** The content security policy admits a style element only with this, which the server draws anew for each page. */
export const STYLE_NONCE = document.querySelector<HTMLElement>('meta[property=csp-nonce]')?.nonce ?? '';

// Mantine's modals lock scrolling through a package that looks for it under this name.
Object.assign(globalThis, { __webpack_nonce__: STYLE_NONCE });
