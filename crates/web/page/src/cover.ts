// What lies over the page while the viewer cannot be shown: the progress of loading, or a message.

const cover = document.getElementById('cover') as HTMLElement;
const progress = document.getElementById('progress') as HTMLProgressElement;
const message = document.getElementById('message') as HTMLElement;

export function showMessage(text: string): void {
  [cover.hidden, progress.hidden, message.textContent] = [false, true, text];
}

export function hideCover(): void {
  cover.hidden = true;
}

/** The browser compiles the response while the rest of it arrives. */
export async function fetchWasmWithProgress(address: URL): Promise<Response> {
  const response = await fetch(address);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      progress.value += chunk.length;
      output.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter), { headers: { 'Content-Type': 'application/wasm' } });
}
