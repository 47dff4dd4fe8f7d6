"""`zhubi quiz`: exercises from a teacher's text."""

import sys
from argparse import Namespace

from zhubi.cli import output, sources
from zhubi.cli.configs import Configs
from zhubi.cli.outcome import CLEAN, CommandError
from zhubi.cli.terminal import as_json, count, warn
from zhubi.teaching.quiz import making, sheets
from zhubi.text.prose import extract


def run(options: Namespace) -> int:
    sources.require_known(options.encoding)
    source = sources.Source.named(options.path, options.stdin_filename)
    if not source.is_stdin:
        output.refuse_to_overwrite(options.output, source.path)
    prose = extract(source.parse(source.read(), options.encoding).text, source.format)
    sentences = prose.texts
    exercises = making.make(sentences, options.count, options.seed, options.kind or making.KINDS)
    if not exercises:
        raise CommandError(
            f"{source.name}: no sentence gives an exercise with one sure answer; "
            "a quiz needs correct Chinese sentences of 7 to 70 characters"
        )
    if len(exercises) < options.count:
        warn(f"{source.name} gives only {count(len(exercises), 'exercise')}, since each needs a sentence of its own")
    language = Configs(options).of(source.path).language
    if options.format == "json":
        print(as_json(sheets.data(exercises), indent=2))
    else:
        sys.stdout.write((sheets.html if options.format == "html" else sheets.markdown)(exercises, language))
    return CLEAN
