import shutil
import subprocess


def test_packs_and_verifies_a_folder(tmp_path, jar, example, pack, root):
    source, result = tmp_path / "old runs", tmp_path / "new"
    (source / "second").mkdir(parents=True)
    shutil.copy(example, source / "whole.xtc")
    (source / "second/cut.xtc").write_bytes(example.read_bytes()[:100_000])
    (source / "broken.dcd").write_text("not a trajectory")
    (source / "notes.txt").write_text("not listed")
    pack(source / "loose.tarn", "--codec", "raw", "--attach", source / "notes.txt")

    job = subprocess.run(
        ["spark-submit", "--master", "local[2]", "--conf", "spark.ui.enabled=false"]
        + [jar, source, result],
        capture_output=True,
        text=True,
    )

    assert job.returncode == 1, job.stderr
    verdicts = [line.split()[0] for line in job.stdout.splitlines()]
    assert verdicts == ["failed", "verified", "verified", "verified"]
    assert "cut.xtc.tarn: 3 frames" in job.stdout
    made = sorted(str(p.relative_to(result)) for p in result.rglob("[!.]*") if p.is_file())
    assert made == ["loose.tarn", "second/cut.xtc.tarn", "whole.xtc.tarn"]
    assert not list(result.rglob("*.partial"))
    assert (result / "loose.tarn").stat().st_size < (source / "loose.tarn").stat().st_size / 3
    for archive in ("whole.xtc.tarn", "loose.tarn"):
        back = subprocess.run(
            [root / "tools/tarn", "unpack", result / archive, "-o", tmp_path / f"{archive}.xtc"]
        )
        assert back.returncode == 0
        assert (tmp_path / f"{archive}.xtc").read_bytes() == example.read_bytes()
