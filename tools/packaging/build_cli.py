"""Builds the tarn command with a trimmed Java of its own, as a tarball and as the wheel tarn-cli.

It starts from the tarball that Maven makes, or from the one that is given.
"""

import os
import platform
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
from pathlib import Path

import java_image
from steps import DIST, ROOT, pack_wheel, run

METADATA = """Metadata-Version: 2.1
Name: tarn-cli
Version: {version}
Summary: The tarn command for archives of molecular dynamics trajectories, with its own Java
Requires-Python: >=3.10
"""
WHEEL = """Wheel-Version: 1.0
Generator: tarn
Root-Is-Purelib: false
Tag: py3-none-{platform}
"""


def maven_tarball() -> Path:
    run(
        "mvn",
        "-B",
        "-q",
        "-f",
        ROOT / "pom.xml",
        "-DskipTests",
        "-pl",
        "tools/cli",
        "-am",
        "package",
    )
    return max(ROOT.glob("tools/cli/target/tarn-*.tar.gz"), key=os.path.getmtime)


def archive_classes(home: Path, work: Path) -> None:
    """Makes the image's default class-data archive from the classes that common commands load."""
    java, listed = home / "runtime/bin/java", work / "classes.list"
    start = [java, "-XX:TieredStopAtLevel=1", "-cp", home / "lib/tarn-cli.jar"]
    example = home / "docs/examples/ubiquitin.xtc"
    listing = [*start, f"-XX:DumpLoadedClassList={listed}", "org.tarn.cli.Rehearsal", example]
    rehearsal = subprocess.run(list(map(str, listing)), capture_output=True)
    if rehearsal.returncode != 0:  # The classes that it did load still shorten the start.
        print(f"warning: the rehearsal failed:\n{rehearsal.stderr.decode()}", file=sys.stderr)
    # Without a class path, this leaves out the classes of the jars.
    run(java, "-Xshare:dump", f"-XX:SharedClassListFile={listed}")
    run(*start, "-Xshare:on", "org.tarn.cli.Tarn", "--version")


def platform_tag() -> str:
    """The JDK's libraries may need a C library as new as this machine's."""
    library, version = platform.libc_ver()
    if library == "glibc":
        return f"manylinux_{version.replace('.', '_')}_{platform.machine()}"
    return sysconfig.get_platform().replace("-", "_").replace(".", "_")


def write_tarball(home: Path) -> None:
    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid = member.gid = 0
        member.uname = member.gname = ""
        return member

    DIST.mkdir(parents=True, exist_ok=True)
    path = DIST / f"{home.name}-{platform.system().lower()}-{platform.machine()}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as tarball:
        tarball.add(home, home.name, filter=anonymous)
    print(path)


def write_wheel(home: Path, folder: Path) -> None:
    version = home.name.removeprefix("tarn-").replace("-SNAPSHOT", ".dev0")
    shutil.copytree(home, folder / "tarn_cli/home")
    shutil.copy(Path(__file__).with_name("tarn_cli") / "__init__.py", folder / "tarn_cli")
    info = folder / f"tarn_cli-{version}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(METADATA.format(version=version))
    (info / "WHEEL").write_text(WHEEL.format(platform=platform_tag()))
    (info / "entry_points.txt").write_text("[console_scripts]\ntarn = tarn_cli:main\n")
    pack_wheel(folder)


def main() -> None:
    tarball = Path(sys.argv[1]) if len(sys.argv) > 1 else maven_tarball()
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        run("tar", "-xzf", tarball, "-C", work)
        (home,) = work.iterdir()
        own = sorted(home.glob("lib/tarn-*.jar"))
        libraries = sorted(set(home.glob("lib/*.jar")) - set(own))
        java_image.link(own, libraries, work / "linking", home / "runtime")
        for file in *libraries, home / "bin/tarn.bat":
            file.unlink()
        archive_classes(home, work)
        write_tarball(home)
        write_wheel(home, work / "wheel/open")


if __name__ == "__main__":
    main()
