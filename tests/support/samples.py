"""Archives by name, so that one test can run on our own and on real ones."""

from pathlib import Path

from captures import run_program
from handmade import Handmade, binding
from harness import capture_workload, fossilize, real_data

# Every driver of the tests can create these.
PORTABLE_SCENES = ("dynamic-rendering", "render-pass2", "derivatives")
OWN_SCENES = {"portable": PORTABLE_SCENES, "libraries": (*PORTABLE_SCENES, "libraries")}
CONSTANT = "layout(constant_id = 0) const uint number = 0;"
COMPUTE = CONSTANT + """
    layout(binding = 0) buffer Result { uint result; };
    void main() { uint copy = number; result = copy; } // The optimiser removes the copy.
"""
FRAGMENT = CONSTANT + "layout(location = 0) out vec4 color; void main() { color = vec4(number); }"


def sample(name: str) -> Path:
    """own/2018.json, or own/ and a key of OWN_SCENES with any format's ending, is made in the current folder.

    Any other name is one of the real archives.
    """
    path = Path(name)
    if path.parent.name != "own":
        return real_data(name)
    if path.exists():
        return path
    path.parent.mkdir(exist_ok=True)
    if path.stem == "2018":
        archive = Handmade()
        for number in range(4):
            archive.compute(COMPUTE, [binding(0, "STORAGE_BUFFER")], constant=number)
            archive.graphics(FRAGMENT, constant=number)
        return archive.save(path)
    capture = path.with_suffix(".capture")
    run_program("scenes", *OWN_SCENES[path.stem], capture=capture)
    capture_workload(capture, 6, "--modules", 2, "--distinct-layouts")
    capture_workload(capture, 2, "--compute")
    fossilize("convert", capture, "-o", path)
    return path
