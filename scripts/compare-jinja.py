"""Renders the cases of compare-jinja.js, one JSON line each, with the real Jinja2."""
import json
import re
import sys
import warnings

import jinja2
import yaml
from ansible.plugins.filter.core import FilterModule
from slugify import slugify

warnings.simplefilter("ignore")
filters = {name: body for name, body in FilterModule().filters().items() if name not in jinja2.filters.FILTERS}
filters.update(
    slugify=slugify,
    jsonify=lambda value: json.dumps(value, sort_keys=True, indent=4),
    # Ansible itself goes through libyaml, which folds differently from the PyYAML that Copier uses.
    to_yaml=lambda value, **named: yaml.safe_dump(value, allow_unicode=True, **{"default_flow_style": None, **named}),
    to_nice_yaml=lambda value, indent=4, **named: yaml.safe_dump(value, indent=indent, allow_unicode=True, **named),
    from_yaml=yaml.safe_load,
)

for line in sys.stdin:
    case = json.loads(line)
    options = {
        re.sub("(_start|_end)$", r"\1_string", re.sub("[A-Z]", lambda found: "_" + found[0].lower(), name)): value
        for name, value in case["syntax"].items()
    }
    environment = jinja2.Environment(
        loader=jinja2.DictLoader(case["partials"]),
        extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"],
        undefined=jinja2.StrictUndefined if case["strict"] else jinja2.Undefined,
        optimized=False,
        **options,
    )
    environment.filters.update(filters)
    try:
        print(json.dumps({"text": environment.from_string(case["source"]).render(json.loads(case["variables"]))}))
    except Exception as error:
        print(json.dumps({"error": f"{type(error).__name__}: {error}"}))
