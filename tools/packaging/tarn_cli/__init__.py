"""The entry point of the wheel tarn-cli, which holds the command and its Java."""

import os
import sys


def main() -> None:
    launcher = os.path.join(os.path.dirname(__file__), "home", "bin", "tarn")
    os.execv("/bin/sh", ["sh", launcher, *sys.argv[1:]])
