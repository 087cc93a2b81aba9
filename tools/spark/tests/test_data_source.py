import re
import struct

import numpy as np
import pytest


@pytest.fixture(scope="module")
def runs(tmp_path_factory, pack):
    folder = tmp_path_factory.mktemp("work") / "runs"
    folder.mkdir()
    pack(folder / "a.tarn", "--frames-per-set", "4")
    for codec in ("zstd", "lz4", "quantized:compressor=bzip2"):
        pack(folder / f"{codec.split(':')[0]}.tarn", "--codec", codec)
    return folder


def load(spark, path, **options):
    return spark.read.format("tarn").options(**options).load(str(path))


def library_positions(spark, path):
    jvm = spark._jvm
    file = jvm.java.io.File(str(path)).toPath()
    reader = jvm.org.tarn.TarnReader.open(file)
    frames = []
    for ordinal in range(reader.frameCount()):
        floats = reader.read(ordinal).positions()
        buffer = jvm.java.nio.ByteBuffer.allocate(4 * len(floats))
        buffer.asFloatBuffer().put(floats)
        frames.append(np.frombuffer(buffer.array(), ">f4").reshape(-1, 3))
    reader.close()
    return np.array(frames, dtype=float)


def test_the_page_computes_the_librarys_mass_centres(spark, runs, root):
    page = (root / "docs/spark.md").read_text()
    code = re.search(r"```python\n(.*?)```", page, re.S).group(1)
    names = {"spark": spark}
    exec(code.replace("archives/", f"{runs}/"), names)
    rows = names["centres"].collect()

    assert spark._jsc.sc().getExecutorMemoryStatus().size() == 3  # Two, and the driver.
    assert len({row.file for row in rows}) == 4
    for file in {row.file for row in rows}:
        expected = library_positions(spark, file.removeprefix("file:"))[:, :1231].mean(axis=1)
        own = [row for row in rows if row.file == file]
        assert len(own) > 5
        for row in own:
            np.testing.assert_allclose([row.x, row.y, row.z], expected[row.frame], rtol=1e-12)


def test_a_row_has_the_frames_step_time_cell_and_units(spark, runs, example):
    from MDAnalysis.lib.formats.libmdaxdr import XTCFile

    frames = load(spark, runs / "a.tarn")
    assert frames.rdd.getNumPartitions() >= 2
    assert frames.schema["positions"].metadata["unit"] == "nm"
    assert frames.schema["time"].metadata["unit"] == "ps"
    rows = frames.orderBy("frame").collect()
    expected = list(XTCFile(str(example)))
    assert [(row.step, row.time) for row in rows] == [(f.step, f.time) for f in expected]
    np.testing.assert_array_equal(rows[7].cell, expected[7].box.ravel())
    np.testing.assert_array_equal(rows[7].positions, expected[7].x.ravel())


def spoil_tiles(source, target, keep_set):
    """Changes a byte in every tile outside one frame set."""
    data = bytearray(source.read_bytes())
    offset, frame_set = 8, -1
    while offset < len(data):
        kind, length = data[offset + 4], struct.unpack_from("<I", data, offset + 16)[0]
        frame_set += kind == 5
        if kind == 6 and frame_set != keep_set:
            data[offset + 40] ^= 1
        offset += 32 + length
    target.write_bytes(data)
    return target


def test_filters_and_pruning_leave_other_tiles_unread(spark, runs, tmp_path):
    whole = load(spark, runs / "a.tarn").orderBy("frame").select("step", "time").collect()
    frames = load(spark, spoil_tiles(runs / "a.tarn", tmp_path / "spoilt.tarn", keep_set=2))

    for condition, expected in [
        (f"time >= {whole[9].time} and time < {whole[11].time}", [9, 10]),
        (f"step = {whole[8].step}", [8]),
        ("frame in (8, 11)", [8, 11]),
        ("frame = 9 or frame = 10", [9, 10]),
        ("time < -1", []),
    ]:
        rows = frames.where(condition).select("frame", "positions").collect()
        assert sorted(row.frame for row in rows) == expected
    assert len(frames.select("time", "cell").collect()) == 20
    with pytest.raises(Exception, match="corrupt at byte"):
        frames.select("positions").collect()


def test_errors_name_the_cause(spark, runs):
    with pytest.raises(Exception, match="names no file"):
        load(spark, runs / "*.missing")
    with pytest.raises(Exception, match="topology"):
        load(spark, runs / "a.tarn", atoms="protein").collect()


def test_a_stale_checksum_file_of_hadoop_does_not_matter(spark, pack, tmp_path):
    path = spark._jvm.org.apache.hadoop.fs.Path
    files = spark._jvm.org.apache.hadoop.fs.FileSystem.getLocal(spark._jsc.hadoopConfiguration())
    written = files.create(path(str(tmp_path / "run.tarn")))
    written.write(bytearray(100_000))
    written.close()
    assert (tmp_path / ".run.tarn.crc").exists()
    pack(tmp_path / "other.bin").replace(tmp_path / "run.tarn")

    frames = spark.read.format("tarn").load(str(tmp_path / "*.tarn"))

    assert len(frames.select("positions").collect()) == 20
