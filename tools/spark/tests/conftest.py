import subprocess
from pathlib import Path

import pytest
from pyspark.sql import SparkSession

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def jar():
    return ROOT / "tools/spark/target/tarn-spark.jar"


@pytest.fixture(scope="session")
def example():
    return ROOT / "docs/examples/ubiquitin.xtc"


@pytest.fixture(scope="session")
def pack(example):
    def run(target, *options):
        command = [ROOT / "tools/tarn", "pack", example, "-o", target, *options]
        subprocess.run(command, check=True, capture_output=True)
        return target

    return run


@pytest.fixture(scope="session")
def spark(jar):
    """Two executor processes of one core each."""
    session = (
        SparkSession.builder.master("local-cluster[2,1,1024]")
        .config("spark.jars", str(jar))
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.scheduler.minRegisteredResourcesRatio", "1")
        .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "180s")
        .config("spark.sql.shuffle.partitions", "2")
        .config("spark.task.maxFailures", "1")
        .getOrCreate()
    )
    yield session
    session.stop()
