export default function stopSharedServer() {
  return globalThis.sharedServer?.stop();
}
