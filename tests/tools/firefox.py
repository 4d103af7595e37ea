"""The system's Firefox, driven over WebDriver BiDi, which it speaks itself: no driver is needed."""

import itertools
import json
import os
import subprocess
import time
from contextlib import closing, contextmanager

import pandas as pd
import websocket

PATIENCE = 120  # seconds
WAIT = """new Promise(function check(done) {
  if (document.getElementById("results").ariaBusy === "false") done(true);
  else setTimeout(check, 10, done);
})"""
OFFLINE = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
QUICK = {
    "fission.autostart": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "browser.download.alwaysOpenPanel": False,
}


def wait_for_file(find):
    """The first path that `find` gives, once something has been written to it."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        if path := next((path for path in find() if path.stat().st_size), None):
            return path
        time.sleep(0.02)
    raise TimeoutError("Firefox did not write the file.")


class FirefoxTab:
    """As much of the tests' `Tab` as it takes to read an explorer's numbers."""

    def __init__(self, connection, downloads):
        self.connection, self.downloads, self.ids = connection, downloads, itertools.count()
        self.send("session.new", capabilities={})
        self.context = self.send("browsingContext.getTree")["contexts"][0]["context"]

    def send(self, method, **params):
        own = next(self.ids)
        self.connection.send(json.dumps({"id": own, "method": method, "params": params}))
        while (reply := json.loads(self.connection.recv())).get("id") != own:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def evaluate(self, script):
        target = {"context": self.context}
        reply = self.send(
            "script.evaluate",
            expression=script,
            target=target,
            awaitPromise=True,
            userActivation=True,
        )
        assert reply["type"] == "success", reply
        return reply["result"].get("value")

    def open(self, address):
        self.send("browsingContext.navigate", context=self.context, url=address, wait="complete")
        self.evaluate(WAIT)

    def text(self, element):
        return self.evaluate(f"document.getElementById('{element}').textContent")

    def table(self):
        self.evaluate("document.getElementById('download').click()")
        path = wait_for_file(lambda: self.downloads.glob("*.csv"))
        table = pd.read_csv(path)
        path.unlink()
        return table


@contextmanager
def launch(program, folder):
    """Firefox without a window, with a new profile in `folder`."""
    downloads, profile = folder / "downloads", folder / "profile"
    downloads.mkdir()
    profile.mkdir()
    saving = {"browser.download.folderList": 2, "browser.download.dir": str(downloads)}
    settings = (json.dumps(pair)[1:-1] for pair in (OFFLINE | QUICK | saving).items())
    (profile / "user.js").write_text("".join(f"user_pref({pair});\n" for pair in settings))
    options = ["--headless", "--no-remote", "--remote-debugging-port", "0", "--profile", profile]
    environment = os.environ | {"MOZ_CRASHREPORTER_DISABLE": "1"}
    with subprocess.Popen([program, *options], env=environment) as process:
        try:
            server = wait_for_file(lambda: profile.glob("WebDriverBiDiServer.json"))
            address = "ws://{ws_host}:{ws_port}/session".format(**json.loads(server.read_text()))
            connection = websocket.create_connection(
                address, PATIENCE, suppress_origin=True, http_no_proxy=["*"]
            )
            with closing(connection):
                yield FirefoxTab(connection, downloads)
        finally:
            process.terminate()
