export default function stopSharedServer() {
  return globalThis.stopSharedServer?.();
}
