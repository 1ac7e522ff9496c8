"""The accuracy and the training time of a model, through the commands that a user runs.

    python benchmarks/accuracy.py DATA en -o models/en
    python benchmarks/accuracy.py DATA en de -o models/en-de
    python benchmarks/accuracy.py DATA en -o models/en-transformer -- --encoder FOLDER

DATA holds L/train.discbracket and L/dev.discbracket for each language L. What follows `--` goes
to `twgx train`. With --trained, the model that is there is measured as it is.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any


def twgx(*arguments: str | Path) -> str:
    """The output of one command."""
    command = [sys.executable, "-m", "twgx", *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def evaluate(*arguments: str | Path) -> Any:
    return json.loads(twgx("eval", "--json", *arguments))


def train(data: Path, languages: list[str], model: Path, options: list[str], scratch: Path) -> None:
    arguments: list[str | Path] = []
    for language in languages:
        grammar = scratch / language
        twgx("extract", "--lang", language, data / language / "train.discbracket", "-o", grammar)
        arguments += [grammar, "--dev", data / language / "dev.discbracket"]
    before = os.times()
    twgx("train", *arguments, "-o", model, *options)
    after = os.times()
    user = after.children_user - before.children_user
    processor = user + after.children_system - before.children_system
    elapsed = after.elapsed - before.elapsed
    print(f"training: {processor / 60:.1f} min of processor time, {elapsed / 60:.1f} min elapsed")


def measure(dev: Path, language: str, model: Path, options: list[str], scratch: Path) -> None:
    gold, parsed, tagged = scratch / "gold", scratch / "parsed.discbracket", scratch / "tagged.tsv"
    twgx("extract", "--lang", language, dev, "-o", gold)
    twgx("parse", dev, "--model", model, "-o", parsed, *options)
    twgx("tag", dev, "--model", model, "-o", tagged, "-t", "1", "-d", "1", *options)
    whole = evaluate(dev, parsed)
    tagging = evaluate(gold / "derivations.supertags", tagged)
    figures = {
        "F1, whole labels": whole["f1"],
        "F1, labels cut": evaluate(dev, parsed, "--functions", "remove")["f1"],
        "exact match": whole["exact_match"],
        "discontinuous F1": whole["discontinuous_f1"],
        "POS": whole["pos_accuracy"],
        "supertags": tagging["supertag_accuracy"],
        "UAS": tagging["uas"],
        "LDD": whole["ldd"],
        "ERC": whole["erc"],
        "NOPARSE": parsed.read_text(encoding="utf-8").count("(NOPARSE"),
    }
    print(f"{language}: {whole['sentences']} sentences", *options)
    for name, value in figures.items():
        print(f"  {name:18}{value}", flush=True)


def main(words: list[str]) -> None:
    split = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("languages", nargs="+")
    parser.add_argument("-o", dest="model", type=Path, required=True)
    parser.add_argument("--trained", action="store_true")
    parser.add_argument("--gold-pos", action="store_true")
    given = parser.parse_args(words[:split])
    with tempfile.TemporaryDirectory() as folder:
        if not given.trained:
            train(given.data, given.languages, given.model, words[split + 1 :], Path(folder))
        for language in given.languages:
            dev = given.data / language / "dev.discbracket"
            measure(dev, language, given.model, ["--gold-pos"] * given.gold_pos, Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
