"""The bundled samples: model-labelled trees, parallel across the languages."""

from pathlib import Path

from twgx.errors import TwgxError


def samples() -> dict[str, Path]:
    """The file of each language that has a sample."""
    return {path.stem: path for path in sorted(Path(__file__).parent.glob("*.discbracket"))}


def sample(language: str) -> Path:
    """The file with a language's sample."""
    files = samples()
    if language.lower() not in files:
        known = ", ".join(files)
        raise TwgxError(f"no sample for {language!r}, only for {known}; name a treebank instead")
    return files[language.lower()]
