// What this browser keeps between visits. One that refuses to keep anything still has the address.

type Key = "address" | "answer" | "quiz" | "repl" | "history" | "theme";

export function kept(key: Key): string {
  try {
    return localStorage.getItem(`cse.${key}`) ?? "";
  } catch {
    return "";
  }
}

/** False if it was refused. */
export function keep(key: Key, text: string): boolean {
  try {
    localStorage.setItem(`cse.${key}`, text);
    return true;
  } catch {
    return false;
  }
}

export function keptList(key: Key): string[] {
  return kept(key).split("\0").slice(0, -1);
}

export function keepList(key: Key, texts: string[]) {
  keep(key, texts.map((text) => `${text}\0`).join(""));
}
