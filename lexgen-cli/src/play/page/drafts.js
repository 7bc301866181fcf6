// The drafts of lexgen 0.1.0, read as documents. Each stays where it is until it is edited or deleted.
//
// That page kept each field under `lexgen:FIELD`, or `lexgen:FILE:FIELD` with a named file, and left
// out a field that still had its first example's text. `FIELD-origin` said where the main text came from.

import { KINDS, fresh } from "./examples.js";

/**
 * @param {string[]} keys All that are stored.
 * @param {(key: string) => any} read
 * @returns {import("./store.js").Doc[]}
 */
export function drafts(keys, read) {
  /** @type {string[]} */
  const names = [];
  return keys.toSorted().flatMap((key) => {
    const [, prefix, scope = "", main] = /^(lexgen:(?:(\w+):)?)(spec|source)-origin$/.exec(key) ?? [];
    const origin = main && read(key);
    if (!origin) return [];
    const kind = main === "spec" ? "lexers" : "automata";
    const { examples, blank } = KINDS[kind];
    const ids = Object.keys(blank);
    const doc = fresh(kind, origin.name, examples[0].fields);
    for (const id of ids) doc.fields[id] = read(prefix + id) ?? doc.fields[id];
    const isExample = examples.some((it) => ids.every((id) => doc.fields[id] === (it.fields[id] ?? blank[id])));
    if (isExample) return [];

    const { name, text, version, bom, crlf } = origin;
    const count = names.filter((it) => it === name).length;
    names.push(name);
    return {
      ...doc,
      title: count ? `${name} (${count + 1})` : name,
      form: { bom, crlf },
      file: version ? { id: scope, version, text } : undefined,
      keys: [key, ...ids.map((id) => prefix + id)],
      created: 0,
      changed: Number(read(`${prefix}tab`) === kind),
      scope,
    };
  });
}
