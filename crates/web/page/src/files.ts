// Files that are dropped on the page or pasted into it, with all that is in their folders.

export interface Handed {
  path: string;
  file: File;
}

/** One more than the viewer takes, so that it is the one to refuse them. */
const MOST_FILES = 10_001;

export function listenForFiles(take: (files: Handed[]) => void, fail: (error: unknown) => void): void {
  const sign = document.getElementById('drop') as HTMLElement;
  // These come before the viewer's own listeners, which know no folders.
  const intercept = <Name extends 'dragenter' | 'dragover' | 'dragleave' | 'drop' | 'paste'>(
    name: Name,
    handle: (files: DataTransfer) => void,
  ) => {
    const listener = (event: DragEvent | ClipboardEvent) => {
      const transfer = 'clipboardData' in event ? event.clipboardData : event.dataTransfer;
      if (!transfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      sign.hidden = name !== 'dragenter' && name !== 'dragover';
      handle(transfer);
    };
    window.addEventListener(name, listener, { capture: true });
  };
  // Every pasted picture is called `image.png`, and a file of the same name would be taken for a new version.
  let pastes = 0;
  const numbered = (files: Handed[]) =>
    files.map(({ path, file }) => ({ path: path.replace(/^image(?=\.png$)/, () => `pasted-${++pastes}`), file }));
  const accept = (transfer: DataTransfer) => (transfer.dropEffect = 'copy');
  // This one is the last before a drop if the canvas has just come under the pointer.
  intercept('dragenter', accept);
  intercept('dragover', accept);
  intercept('dragleave', () => {});
  intercept('drop', (transfer) => void filesOf(transfer).then(take, fail));
  intercept('paste', (transfer) => void filesOf(transfer).then(numbered).then(take, fail));
}

async function filesOf(transfer: DataTransfer): Promise<Handed[]> {
  // The items are gone after the first wait.
  const items = [...transfer.items].map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: Handed[] = [];
  for (const { entry, file } of items) {
    if (entry?.isDirectory) await addFolder(entry as FileSystemDirectoryEntry, entry.name, found);
    else if (file) found.push({ path: file.name, file });
  }
  return found;
}

async function addFolder(folder: FileSystemDirectoryEntry, folderPath: string, found: Handed[]): Promise<void> {
  const reader = folder.createReader();
  const readSome = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await readSome(); entries.length > 0; entries = await readSome()) {
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      if (found.length >= MOST_FILES) return;
      const path = `${folderPath}/${entry.name}`;
      if (entry.isDirectory) await addFolder(entry as FileSystemDirectoryEntry, path, found);
      else
        found.push({
          path,
          file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
        });
    }
  }
}
