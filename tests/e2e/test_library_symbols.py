"""The static library is safe to link into any engine. ctest-labels: unsanitized"""

import re

from harness import BUILD, installed, run

LIBRARY = BUILD / "libfossilize.a"
FORBIDDEN = (r"v?fork|exec\w+|posix_spawnp?|system|popen|waitpid|kill|raise|sigaction|signal|sigprocmask|"
             r"_?exit|_Exit|abort|stdout|stderr|printf|puts|setenv|putenv")


def test_library_starts_no_process_handles_no_signal_and_never_prints_or_exits():
    imported = set(run(installed("nm"), "--undefined-only", "--just-symbols", LIBRARY).stdout.split())
    assert "malloc" in imported
    assert [name for name in imported if re.fullmatch(FORBIDDEN, name)] == []


def test_library_has_no_writable_global():
    lines = run(installed("nm"), "--defined-only", "--format=sysv", LIBRARY).stdout.splitlines()
    symbols = [[field.strip() for field in line.split("|")] for line in lines if line.count("|") == 6]
    data = {name: section for name, _, _, kind, _, _, section in symbols if kind in ("OBJECT", "TLS")}
    assert "fz_structs" in data
    assert [name for name, section in data.items() if not section.startswith((".rodata", ".data.rel.ro"))] == []
