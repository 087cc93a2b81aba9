"""Registers pytarn's reader and parser as soon as MDAnalysis is imported.

MDAnalysis looks for no plugins, so pytarn.pth imports this module at every start of Python. It
therefore loads no other module until it sees MDAnalysis.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType


def register() -> None:
    """Never fails, since the program may not want pytarn at all."""
    try:
        __import__("pytarn.mdanalysis")
    except Exception as error:
        import warnings

        warnings.warn(f"MDAnalysis will not read Tarn archives: {error}", stacklevel=2)


class _Finder:
    def find_spec(
        self, name: str, path: "Sequence[str] | None" = None, target: "ModuleType | None" = None
    ) -> "ModuleSpec | None":
        if name != "MDAnalysis":
            return None
        later = sys.meta_path[sys.meta_path.index(self) + 1 :]
        specs = (f.find_spec(name, path, target) for f in later if hasattr(f, "find_spec"))
        spec = next(filter(None, specs), None)
        # A class as a loader is shared by many modules, and has to stay as it is.
        if spec is None or spec.loader is None or isinstance(spec.loader, type):
            return spec
        loader, execute = spec.loader, spec.loader.exec_module

        def execute_and_register(module: "ModuleType") -> None:
            execute(module)
            if module.__name__ == name:
                register()

        loader.exec_module = execute_and_register  # type: ignore[method-assign]
        return spec


sys.meta_path.insert(0, _Finder())
