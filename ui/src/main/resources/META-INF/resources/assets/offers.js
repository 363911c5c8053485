// The keys that lead to the end of this YAML, through indents and brackets alike. `valueOf` is the key whose value comes next.
function place(yaml) {
  const open = [];
  let valueOf = null;
  let depth = 0;
  for (const line of yaml.replace(/"[^"\n]*"|'[^'\n]*'|#.*/g, "").split("\n")) {
    const indent = line.match(/^[ -]*/)[0].length;
    if (!depth && (line.trim() || line === yaml.slice(yaml.lastIndexOf("\n") + 1))) {
      while (open.length && open.at(-1).indent >= indent) open.pop();
      valueOf = null;
    }
    for (const [token, key] of line.matchAll(/([\w-]+):(?= |$)|[{}[\],]/g)) {
      if (key) open.push({ key: (valueOf = key), indent, depth });
      else if (token === "{" || token === "[") depth++;
      else {
        while (depth && open.at(-1)?.depth >= depth) open.pop();
        if (token !== ",") depth = Math.max(0, depth - 1);
      }
      if (token === "{") valueOf = null;
    }
  }
  return { keys: open.map(({ key }) => key), valueOf };
}

/** What may be typed after this text, each with its line of help. */
export function offers(schema, before) {
  const forms = (node) => (node.$ref ? forms(schema.$defs.step) : node.anyOf ? node.anyOf.flatMap(forms) : node.items ? forms(node.items) : [node]);
  const { keys, valueOf } = place(before);
  const here = keys.reduce((nodes, key) => nodes.flatMap((node) => (node.properties?.[key] ? forms(node.properties[key]) : [])), forms(schema));
  const names = here.flatMap((node) => Object.entries(node.properties ?? {}));
  const bare = here.flatMap((node) => node.enum ?? []);
  if (names.length) return names.map(([name, { description }]) => ({ caption: name, value: bare.includes(name) ? name : `${name}: `, docText: description }));
  const choices = valueOf && here.some((node) => node.type === "boolean") ? ["true", "false"] : bare;
  return choices.map((value) => ({ value }));
}
