"""The keys in data files whose values are not prose."""

import re

_NAMES_A_THING = re.compile(
    r"(?:^|[_.-])(?:u?u?id|key|slug|url|uri|href|src|path|ref|regexp?|pattern|run|script|command|cmd)s?$"
    r"|[a-z](?:Id|ID|Key|Url|URL|Path)s?$|^\$"
)


def names_a_thing(key: str) -> bool:
    return _NAMES_A_THING.search(key) is not None
