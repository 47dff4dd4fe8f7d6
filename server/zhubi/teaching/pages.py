"""Self-contained HTML pages, from the templates in `resources/pages/`."""

import base64
import hashlib

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from zhubi import bundle
from zhubi.findings import Language
from zhubi.messages import in_script


def _read(name: str) -> str:
    with bundle.opening(f"pages/{name}") as path:
        return path.read_text("utf-8")


def render(template: str, language: Language, *, title: str, script: str | None = None, **values: object) -> str:
    """Every value is escaped. Besides, the page's policy lets it load nothing and run only its own script."""
    code = _read(script) if script else ""
    digest = base64.b64encode(hashlib.sha256(code.encode()).digest()).decode()
    environment = Environment(
        loader=FunctionLoader(_read),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(template).render(
        values,
        title=title,
        language=language,
        say=lambda en, zh: en if language == "en" else in_script(zh, language),
        script=Markup(code),
        script_source=Markup(f"'sha256-{digest}'" if script else "'none'"),
    )
