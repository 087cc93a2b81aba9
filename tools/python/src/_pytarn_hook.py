"""Registers the format with MDAnalysis or mdtraj as soon as either is imported.

Neither looks for plugins, so pytarn.pth imports this module at every start of Python. It therefore
loads no other module until it sees one of them.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from importlib.machinery import ModuleSpec
    from types import ModuleType

PLUGINS = {"MDAnalysis": "pytarn.mdanalysis", "mdtraj": "pytarn.mdtraj"}


def register(library: str) -> None:
    """Never fails, since the program may not want pytarn at all."""
    try:
        __import__(PLUGINS[library])
    except Exception as error:
        import warnings

        warnings.warn(f"{library} will not read Tarn archives: {error}", stacklevel=2)


class _Finder:
    def find_spec(
        self, name: str, path: "Sequence[str] | None" = None, target: "ModuleType | None" = None
    ) -> "ModuleSpec | None":
        if name not in PLUGINS:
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
                register(name)

        loader.exec_module = execute_and_register  # type: ignore[method-assign]
        return spec


sys.meta_path.insert(0, _Finder())
