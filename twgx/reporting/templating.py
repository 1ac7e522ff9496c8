"""The Jinja templates beside this file."""

from functools import cache

import jinja2

from twgx.reporting.escaping import for_latex, for_markdown


def render(template: str, **values: object) -> str:
    """Fill a template. HTML is escaped by itself, the others by the filters `tex` and `md`."""
    return _environment().get_template(template).render(values)


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("twgx.reporting"),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters.update(tex=for_latex, md=for_markdown)
    return environment
