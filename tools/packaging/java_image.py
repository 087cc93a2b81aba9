"""Links the command's libraries and the parts of Java that it needs into one runtime image.

A class-data archive of classes in jars holds only while the jars keep their paths and dates, and
pip keeps neither. One of classes in the image holds wherever the image is. So the libraries become
a single module, which is open and exports everything, and thus behaves as the class path does.
Tarn's own jars stay on the class path, where their manifests give the version.
"""

import os
import platform
import re
import shutil
import zipfile
from pathlib import Path

from steps import run

MODULE = "org.tarn.libraries"
# jdeps cannot see what is loaded by name: the curves of TLS, and the vector kernels.
UNSEEN_MODULES = {"jdk.crypto.ec", "jdk.incubator.vector"}

_SERVICES = "META-INF/services/"
_SYSTEMS = {"Linux": "linux", "Darwin": "darwin"}
_PROCESSORS = {"x86_64": ("amd64", "x86_64"), "arm64": ("aarch64",)}


def tool(name: str) -> str:
    home = os.environ.get("JAVA_HOME")
    return str(Path(home, "bin", name)) if home else name


def link(own: list[Path], libraries: list[Path], work: Path, image: Path) -> None:
    """`work` is a folder that does not exist yet."""
    installed = run(tool("java"), "--list-modules")
    release = int(re.findall(r"java\.base@(\d+)", installed)[0])
    classes = work / "classes"
    services: dict[str, list[str]] = {}
    for jar in own:
        _unpack(jar, release, work / "own", work / "own")
    for jar in libraries:
        for service, providers in _unpack(jar, release, classes, work / "legal" / jar.stem).items():
            services[service] = [*services.get(service, []), *providers]

    search = ["--ignore-missing-deps", "--print-module-deps", "--class-path", classes, work / "own"]
    found = run(tool("jdeps"), "-J-XX:TieredStopAtLevel=1", *search)
    required = set(found.split()[-1].split(",")) - UNSEEN_MODULES
    declaration = work / "module-info.java"
    declaration.write_text(
        _declaration(classes, required, services, _services_used(libraries, work / "modules"))
    )
    run(
        tool("javac"),
        "-nowarn",
        "--patch-module",
        f"{MODULE}={classes}",
        "-d",
        classes,
        declaration,
    )

    modules = [MODULE, *(name for name in sorted(UNSEEN_MODULES) if f"{name}@" in installed)]
    trimming = ["--strip-java-debug-attributes", "--no-header-files", "--no-man-pages"]
    run(
        tool("jlink"),
        "-p",
        classes,
        "--add-modules",
        ",".join(modules),
        *trimming,
        "--output",
        image,
    )
    shutil.copytree(work / "legal", image / "legal", dirs_exist_ok=True)


def _unpack(jar: Path, release: int, classes: Path, legal: Path) -> dict[str, list[str]]:
    """Returns the providers of each service. Entries for later releases replace the others."""
    services = {}
    with zipfile.ZipFile(jar) as archive:
        entries = [_versioned(name) + (name,) for name in archive.namelist() if name[-1] != "/"]
        for version, name, entry in sorted(entries):
            if name.startswith(_SERVICES):
                lines = re.sub("#.*", "", archive.read(entry).decode())
                services[name.removeprefix(_SERVICES)] = lines.split()
            elif re.search(r"(?i)(^|/)(licen[sc]e|notice)[^/]*$", name) and name[-6:] != ".class":
                _write(legal / Path(name).name, archive.read(entry))
            elif version <= release and _belongs_in_image(name):
                _write(classes / name, archive.read(entry))
    return services


def _versioned(name: str) -> tuple[int, str]:
    match = re.fullmatch(r"META-INF/versions/(\d+)/(.*)", name)
    return (int(match[1]), match[2]) if match else (0, name)


def _belongs_in_image(name: str) -> bool:
    if name.endswith((".so", ".dll", ".dylib")):
        processors = _PROCESSORS.get(platform.machine(), (platform.machine(),))
        return any(f"{_SYSTEMS[platform.system()]}/{own}/" in name for own in processors)
    return not name.startswith("META-INF/") and not name.endswith("-info.class")


def _write(file: Path, data: bytes) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)


def _services_used(jars: list[Path], folder: Path) -> set[str]:
    """A module may only look for the services that it names, even those that nobody provides.

    A jar that is no module names them only in its calls of ServiceLoader.
    """
    for jar in jars:
        with zipfile.ZipFile(jar) as archive:
            classes = [name for name in archive.namelist() if name.endswith(".class")]
            telling = [name for name in classes if name.endswith("module-info.class")] or [
                name for name in classes if b"java/util/ServiceLoader" in archive.read(name)
            ]
            archive.extractall(folder / jar.stem, telling)
    code = run(tool("javap"), "-c", "-p", *folder.rglob("*.class"))
    loaded = re.findall(r"ldc.*// class (\S+)\n(?:.*\n){0,4}?.*java/util/ServiceLoader\.load", code)
    return {*re.findall(r"uses (\S+);", code), *(name.replace("/", ".") for name in loaded)}


def _declaration(
    classes: Path, required: set[str], services: dict[str, list[str]], used: set[str]
) -> str:
    packages = {
        ".".join(file.relative_to(classes).parent.parts) for file in classes.rglob("*.class")
    }
    lines = [f"requires {name};" for name in sorted(required)]
    lines += [f"exports {package};" for package in sorted(packages)]
    lines += [f"uses {service};" for service in sorted(used | services.keys())]
    lines += [f"provides {name} with {', '.join(own)};" for name, own in services.items() if own]
    return "\n".join([f"open module {MODULE} {{", *lines, "}"]).replace("$", ".")
