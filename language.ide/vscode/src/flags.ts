/** The words of a setting. An entry that holds a flag and its value, or several flags, is split as a shell would. */
export function wordsOf(setting: string | string[]): string[] {
  return [setting].flat().flatMap((entry) => {
    // "--start=my point.json" and "my point.json" are one word each.
    const several = /^\s*-([\w-]+\s|.*\s--?[a-zA-Z])/.test(entry);
    const words = several ? (entry.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []) : [entry];
    return words.filter((word) => word !== "").map((word) => (several ? word.replace(/(["'])(.*?)\1/g, "$2") : word));
  });
}

/** The values of each entry whose key ends the model's path. A longer key wins. */
export function parametersOf(
  model: string,
  setting: Record<string, Record<string, string | number>>,
): Record<string, string> {
  return Object.fromEntries(
    Object.entries(setting)
      .filter(([key]) => `/${model}`.endsWith(`/${key.replaceAll("\\", "/").replace(/^\.?\//, "")}`))
      .sort(([one], [other]) => one.length - other.length)
      .flatMap(([, values]) => Object.entries(values).map(([name, value]) => [name, String(value)])),
  );
}
