"""What a figure was measured on."""

import os
import platform
import re
import subprocess
from pathlib import Path


def first_line(*command: str | Path) -> str:
    output = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    return output.partition("\n")[0] or "unknown"


def setting(path: Path, pattern: str) -> str:
    found = re.search(pattern, path.read_text(encoding="utf-8"), re.MULTILINE)
    return found[1] if found else ""


def describe(build: Path, command: str) -> dict[str, str]:
    cache = build / "CMakeCache.txt"
    compiler = first_line(setting(cache, r"^CMAKE_CXX_COMPILER:\w+=(.*)"), "--version")
    build_type = setting(cache, r"^CMAKE_BUILD_TYPE:\w+=(.*)")
    flags = setting(cache, rf"^CMAKE_CXX_FLAGS_{build_type.upper()}:\w+=(.*)")
    processor = setting(Path("/proc/cpuinfo"), r"^model name\s*: (.*)") or platform.machine()
    return {
        "CPU": f"{processor}, {len(os.sched_getaffinity(0))} cores",
        "Compiler": f"{compiler}, {flags}",
        "Program": first_line(build / "groundsweep", "--version"),
        "Command": command,
    }
