"""The base class of Copier's context hooks."""

from jinja2.ext import Extension


class TemplateExtensionLoader(Extension):
    pass


class ContextHook(Extension):
    def __init__(self, environment):
        super().__init__(environment)
        earlier = environment.context_class

        def with_hook(context, environment, parent, *rest, **named):
            if "_copier_conf" in parent:
                added = self.hook(parent)
                if added is not None and added is not parent:
                    parent.update(added)
            earlier.__init__(context, environment, parent, *rest, **named)

        environment.context_class = type("HookedContext", (earlier,), {"__init__": with_hook})
