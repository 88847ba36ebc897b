"""Just enough of an LSP client to question rust-analyzer."""

import json
import subprocess
from pathlib import Path
from typing import Any

Json = dict[str, Any]
RETRY_CODES: tuple[int, int] = (-32801, -32802)


class Server:
    def __init__(self, command: str, root: Path) -> None:
        self.process: subprocess.Popen[bytes] = subprocess.Popen(
            [command], cwd=root, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        self.last_id: int = 0
        self.versions: dict[Path, int] = {}
        self.request(
            "initialize",
            {
                "rootUri": root.as_uri(),
                "capabilities": {
                    "experimental": {"serverStatusNotification": True},
                    "textDocument": {"diagnostic": {}},
                },
                "initializationOptions": {"checkOnSave": False, "cachePriming": {"enable": False}},
            },
        )
        self.send({"method": "initialized", "params": {}})
        while not (
            (message := self.receive()).get("method") == "experimental/serverStatus" and message["params"]["quiescent"]
        ):
            pass
        if message["params"]["health"] == "error":
            raise SystemExit(f"rust-analyzer did not load the project: {message['params'].get('message')}")

    def send(self, message: Json) -> None:
        assert self.process.stdin is not None
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Json:
        assert self.process.stdout is not None
        length = 0
        while header := self.process.stdout.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.split(b":")[1])
        if length == 0:
            raise SystemExit("rust-analyzer has stopped")
        message: Json = json.loads(self.process.stdout.read(length))
        if "method" in message and "id" in message:
            self.send({"id": message["id"], "result": None})
        return message

    def request(self, method: str, params: Json) -> Any:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": params})
        while "method" in (message := self.receive()) or message["id"] != self.last_id:
            pass
        if "error" not in message:
            return message["result"]
        if message["error"]["code"] in RETRY_CODES:
            return self.request(method, params)
        raise SystemExit(f"{method} failed: {message['error']}")

    def show(self, path: Path, text: str) -> None:
        """Opens the file with this text, or changes it to that."""
        self.versions[path] = self.versions.get(path, 0) + 1
        document = {"uri": path.as_uri(), "version": self.versions[path]}
        if self.versions[path] == 1:
            self.send(
                {
                    "method": "textDocument/didOpen",
                    "params": {"textDocument": {**document, "languageId": "rust", "text": text}},
                }
            )
        else:
            self.send(
                {
                    "method": "textDocument/didChange",
                    "params": {"textDocument": document, "contentChanges": [{"text": text}]},
                }
            )

    def ask(self, what: str, path: Path, position: Json | None = None) -> Any:
        return self.request(f"textDocument/{what}", {"textDocument": {"uri": path.as_uri()}, "position": position})

    def stop(self) -> None:
        self.process.kill()
