"""`zhubi serve`. An editor is waiting, so nothing else is imported here."""

from argparse import Namespace

from zhubi.lsp.server import serve


def run(_: Namespace) -> int:
    return serve()
