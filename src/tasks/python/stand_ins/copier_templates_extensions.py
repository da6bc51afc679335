"""The package's earlier name."""

from copier_template_extensions import ContextHook, TemplateExtensionLoader  # noqa: F401
