import shutil
import subprocess


def test_packs_and_verifies_a_folder(tmp_path, jar, example, pack, root):
    source, result = tmp_path / "old runs", tmp_path / "new"
    (source / "second").mkdir(parents=True)
    shutil.copy(example, source / "whole.xtc")
    (source / "second/cut.xtc").write_bytes(example.read_bytes()[:100_000])
    (source / "broken.dcd").write_text("not a trajectory")
    (source / "notes.txt").write_text("not a trajectory either")
    (source / "two.frames").write_text("1\n\nAr 0 0 0\n1\n\nAr 0 0 1\n")
    (source / "start.xyz").write_text("1\n\nAr 0 0 0\n")
    pack(source / "loose.tarn", "--codec", "raw", "--attach", source / "notes.txt")

    job = subprocess.run(
        ["spark-submit", "--master", "local[2]", "--conf", "spark.ui.enabled=false"]
        + [jar, source, result],
        capture_output=True,
        text=True,
    )

    assert job.returncode == 1, job.stderr
    verdicts = [line.split()[0] for line in job.stdout.splitlines()]
    assert verdicts == ["failed", "verified", "verified", "skipped", "verified", "verified"]
    assert "notes.txt: it is no trajectory" in job.stderr
    assert "cut.xtc.tarn: 3 frames" in job.stdout
    made = sorted(str(p.relative_to(result)) for p in result.rglob("[!.]*") if p.is_file())
    assert made == ["loose.tarn", "second/cut.xtc.tarn", "two.frames.tarn", "whole.xtc.tarn"]
    assert not list(result.rglob("*.partial"))
    assert not list(result.rglob("*.crc"))
    assert (result / "loose.tarn").stat().st_size < (source / "loose.tarn").stat().st_size / 3
    subprocess.run([root / "tools/tarn", "restore", result / "second"], check=True)
    assert (result / "second/cut.xtc").read_bytes() == (source / "second/cut.xtc").read_bytes()
    for archive in ("whole.xtc.tarn", "loose.tarn"):
        back = subprocess.run(
            [root / "tools/tarn", "unpack", result / archive, "-o", tmp_path / f"{archive}.xtc"]
        )
        assert back.returncode == 0
        assert (tmp_path / f"{archive}.xtc").read_bytes() == example.read_bytes()


def test_main_returns_when_all_is_well(tmp_path, jar, example):
    """YARN marks a job as failed if its driver calls System.exit, whatever the code."""
    (tmp_path / "in").mkdir()
    shutil.copy(example, tmp_path / "in")
    (tmp_path / "Driver.java").write_text(
        "public class Driver { public static void main(String[] folders) {"
        ' org.tarn.spark.Recompress.main(folders); System.out.println("returned"); } }'
    )
    subprocess.run(["javac", "-cp", jar, "Driver.java"], cwd=tmp_path, check=True)
    subprocess.run(["jar", "cf", "driver.jar", "Driver.class"], cwd=tmp_path, check=True)

    job = subprocess.run(
        ["spark-submit", "--master", "local[1]", "--conf", "spark.ui.enabled=false"]
        + ["--class", "Driver", "--jars", jar, "driver.jar", tmp_path / "in", tmp_path / "out"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )

    assert job.returncode == 0, job.stderr
    assert job.stdout.splitlines()[-1] == "returned"
