// What this browser keeps between visits. One that refuses to keep anything still has the address.

type Key = "address" | "answer" | "quiz" | "repl" | "history" | "theme";

export function stored(key: Key): string {
  try {
    return localStorage.getItem(`cse.${key}`) ?? "";
  } catch {
    return "";
  }
}

/** False if it was refused. */
export function store(key: Key, text: string): boolean {
  try {
    localStorage.setItem(`cse.${key}`, text);
    return true;
  } catch {
    return false;
  }
}

export function storedList(key: Key): string[] {
  return stored(key).split("\0").slice(0, -1);
}

export function storeList(key: Key, texts: string[]) {
  store(key, texts.map((text) => `${text}\0`).join(""));
}
