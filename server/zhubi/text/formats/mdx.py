"""MDX: Markdown with JavaScript in braces, components, and no indented code."""

from zhubi.text.formats import markdown
from zhubi.text.mask import Mask

escape = markdown.escape


def mask(source: str) -> Mask:
    return markdown.mask(source, mdx=True)
