"""Text that needs no more HTML escaping."""

import html


class Markup(str):
    def __html__(self):
        return self


def escape(value):
    if hasattr(value, "__html__"):
        return Markup(value.__html__())
    return Markup(html.escape(str(value), quote=False).replace('"', "&#34;").replace("'", "&#39;"))
