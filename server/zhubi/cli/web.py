"""`zhubi web`: serve the page until interrupted."""

import threading
import webbrowser
from argparse import Namespace
from contextlib import suppress

from zhubi.cli.configs import Configs
from zhubi.cli.outcome import CLEAN, CommandError
from zhubi.cli.terminal import note
from zhubi.web.server import Server


def run(options: Namespace) -> int:
    try:
        server = Server(options.port, Configs(options).here)
    except OSError as error:
        raise CommandError(
            f"port {options.port} cannot be used ({error.strerror}); choose another with --port"
        ) from error
    with server, suppress(KeyboardInterrupt):
        print(server.url, flush=True)
        note("Open that address in a browser. Press Ctrl+C here to stop.")
        if not options.no_browser:  # Some browsers return only when they are closed.
            threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()
    return CLEAN
