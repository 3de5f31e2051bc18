#!/usr/bin/env python3
"""Times the language server from an edit to its diagnostics. TREELIFT names another command to measure."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TREELIFT = os.environ.get("TREELIFT", Path(__file__).resolve().parent.parent / "treelift")
EDITS = 20
PAUSE_SECONDS = 0.3


class Server:
    def __init__(self):
        self.process = subprocess.Popen([TREELIFT, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdin and self.process.stdout
        self.input, self.output = self.process.stdin, self.process.stdout
        self.send("initialize", {"capabilities": {}}, id=1)
        self.receive()
        self.send("initialized", {})

    def send(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.input.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.input.flush()

    def receive(self):
        length = int(self.output.readline().split(b":")[1])
        self.output.readline()
        return json.loads(self.output.read(length))

    def seconds_until(self, name, method, params):
        """Waits for the warning about an unused name, which only a whole check of this very text can give."""
        started = time.perf_counter()
        self.send(method, params)
        while True:
            found = self.receive().get("params", {}).get("diagnostics", [])
            if any(each["severity"] == 1 for each in found):
                sys.exit(f"the model has errors: {found}")
            if any(f"'{name}'" in each["message"] for each in found):
                return time.perf_counter() - started

    def close(self):
        self.send("shutdown", None, id=2)
        while self.receive().get("id") != 2:
            pass
        self.send("exit", None)
        self.process.wait()


def lines(_folder):
    text = ["model lines;"]
    text += [f"var x{k} in [0, {k % 7 + 1}];" for k in range(149)]
    text += [f"constraint c{k}: x{k}^2 + 2*x{k}*x{k + 1} - x{k + 1} >= 1;" for k in range(148)]
    return "\n".join(text + ["minimize f: " + " + ".join(f"x{k}" for k in range(149)) + ";"])


def edges(folder, count=10_000):
    (folder / "nodes.csv").write_text("name,demand\n" + "".join(f"n{k},{k % 3}\n" for k in range(count + 1)))
    (folder / "links.csv").write_text(
        "from,to,capacity\n" + "".join(f"n{k // 2},n{k + 1},{k % 5 + 3}\n" for k in range(count))
    )
    return """model edges;
network { vertices Nodes(demand) from "nodes.csv"; edges Links(capacity) from "links.csv"; }
var flow[e in Links] in [0, e.capacity];
minimize loss: sum(e in Links) flow[e]^2;
constraint balance[v in Nodes]: sum(e in entering(v)) flow[e] - sum(e in leaving(v)) flow[e] <= v.demand;"""


def terms(_folder, count=10_000):
    total = " + ".join(f"{k % 9 + 1}*x[{k}]" for k in range(1, count + 1))
    return f"model terms;\nvar x[1..{count}] binary;\nminimize f: {total};"


def measure(model, folder):
    """Seconds for the opening, and for each edit, in a new server."""
    text = model(folder)
    uri = (folder / "model.npo").as_uri()
    server = Server()
    document = {"uri": uri, "languageId": "npo", "version": 0, "text": text + "\nparam edit0 = 0;"}
    opening = server.seconds_until("edit0", "textDocument/didOpen", {"textDocument": document})
    edits = []
    for version in range(1, EDITS + 1):
        time.sleep(PAUSE_SECONDS)
        change = {
            "textDocument": {"uri": uri, "version": version},
            "contentChanges": [{"text": f"{text}\nparam edit{version} = 0;"}],
        }
        edits.append(server.seconds_until(f"edit{version}", "textDocument/didChange", change))
    server.close()
    return opening, edits


def main():
    print("| Model | Opening | Median edit | Slowest edit |")
    print("| --- | --- | --- | --- |")
    cases = [("300 lines", lines), ("A CSV file of 10,000 edges", edges), ("A sum of 10,000 terms", terms)]
    for name, model in cases:
        with tempfile.TemporaryDirectory() as folder:
            opening, edits = measure(model, Path(folder))
        median = statistics.median(edits)
        times = " | ".join(f"{1000 * seconds:,.0f} ms" for seconds in (opening, median, max(edits)))
        print(f"| {name} | {times} |", flush=True)


if __name__ == "__main__":
    main()
