export const LANGUAGES = ["en", "zh"] as const;
export type Lang = (typeof LANGUAGES)[number];

/** Words in both languages. They stand where they are used, so the compiler finds a missing translation. */
export interface Text {
  readonly en: string;
  readonly zh: string;
}

export function t(en: string, zh: string): Text {
  return { en, zh };
}

/** A name, key or path, which reads the same in both languages. */
export function verbatim(words: string): Text {
  return { en: words, zh: words };
}

export function say(words: Text | string, lang: Lang): string {
  return typeof words === "string" ? words : words[lang];
}

export function inBoth(compose: (lang: Lang) => string): Text {
  return { en: compose("en"), zh: compose("zh") };
}

/** A list for a message, cut short where it would bury the point. */
export function listed(items: readonly unknown[], most = 20): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown}, … (${items.length})` : shown;
}

/** Folds away what users do not mean as a difference: case, full-width forms and outer spaces. */
export function folded(words: string): string {
  return words.normalize("NFKC").trim().toLowerCase();
}

export function languageOfLocale(locale: string): Lang {
  return /^zh/i.test(locale) ? "zh" : "en";
}

/** For a report, which is written in one language. */
export function sayer(lang: Lang): (en: string, zh: string) => string {
  return (en, zh) => (lang === "zh" ? zh : en);
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
