const EXIT_LIMIT = 4;

export interface Message {
  level: "information" | "warning" | "error";
  text: string;
}

/** What a run has printed, and what to tell the user of it. */
export class Transcript {
  private readonly summary = new Map<string, string[]>();
  private readonly found = { error: [] as string[], warning: [] as string[] };
  private latest: string[] = [];

  add(line: string): void {
    const [, severity, message = ""] = /(?:^|: )(error|warning)\[[\w-]+\]: (.*)/.exec(line) ?? [];
    // The summary has its labels in the first eleven columns.
    const [label, content] = [line.slice(0, 11), line.slice(11)];
    if (severity === "error" || severity === "warning") {
      this.found[severity].push(message);
    } else if (/^[A-Z][A-Za-z ]* $/.test(label)) {
      this.summary.set(label.trim(), (this.latest = [content]));
    } else if (label.trim() === "") {
      this.latest.push(content);
    }
  }

  /** Why a run gave no full result; undefined if it did. */
  complaint(code: number | null, cancelled: boolean): Message | undefined {
    const [error] = this.found.error;
    if (code === 0) {
      return undefined;
    }
    if (cancelled) {
      return { level: "information", text: "Treelift was cancelled." };
    }
    return code === EXIT_LIMIT && error === undefined
      ? { level: "warning", text: "Treelift stopped at a limit." }
      : { level: "error", text: `Treelift: ${error ?? `the run failed (exit code ${code ?? "none"})`}.` };
  }

  /** Of `generate`: how it ended, its files, their bound, and its warnings. */
  generation(code: number | null, cancelled: boolean, folder: string): Message {
    const complaint = this.complaint(code, cancelled);
    const files = (this.summary.get("Wrote") ?? []).flatMap((line) => /([^\\/]+) \([^()]*\)$/.exec(line)?.[1] ?? []);
    const bound = (label: string) =>
      this.summary.get(label)?.map((line) => `${label}: ${line.replace(/ \(.*/, "")}.`) ?? [];
    const sentences = [
      complaint?.text ?? [],
      files.length > 0
        ? `${complaint ? "It" : "Treelift"} wrote ${files.join(", ")} to ${folder}.`
        : "It wrote nothing.",
      bound("Bound"),
      bound("LP bound"),
      this.found.warning.map((warning) => `Warning: ${warning}.`),
    ];
    const warned = this.found.warning.length > 0 && complaint?.level !== "error";
    return { level: warned ? "warning" : (complaint?.level ?? "information"), text: sentences.flat().join(" ") };
  }
}
