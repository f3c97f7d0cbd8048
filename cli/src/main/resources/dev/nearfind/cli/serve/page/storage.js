// The browser's database for this address. It outlasts a reload, the tab and the server.

const STORES = ['files', 'marks'];

let database = null;

const open = () => new Promise((resolve, reject) => {
  const request = indexedDB.open('nearfind', 1);
  request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** Calls `action` with a store. Resolves, once its changes are written, to the result of the request that it returns. */
export async function withStore(name, action) {
  database ??= open();
  const transaction = (await database).transaction(name, 'readwrite');
  const request = action(transaction.objectStore(name));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request?.result);
    transaction.onabort = () => reject(transaction.error);
  });
}
