import threading

import pytest

from zhubi.web.server import Server
from zhubi.workspace import Workspace


@pytest.fixture
def server(tmp_path):
    """The real server, in this process, where the models load only once. Its project is `tmp_path`."""
    workspace = Workspace([tmp_path])
    with Server(0, lambda: workspace.config_for(None)) as running:
        threading.Thread(target=running.serve_forever, args=[0.01]).start()
        yield running
        running.shutdown()
