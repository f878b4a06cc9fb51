// Keeps a slow answer to an old question from overwriting the answer to a new one.

/** Each call of the returned function aborts the signal that the call before it gave. */
export function latestOnly() {
  let controller;
  return () => {
    controller?.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

export async function pause(milliseconds, signal) {
  await new Promise((resolve) => { setTimeout(resolve, milliseconds); });
  signal.throwIfAborted();
}
