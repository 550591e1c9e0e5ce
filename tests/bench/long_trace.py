"""Writes the trace of a long play, as the layer would."""

import random
from pathlib import Path

FRAMES_PER_CREATION = 100
FRAMES_PER_SCENE = 20_000
BINDS_PER_SCENE = 2_000


def write_long_trace(path: Path, frames: int) -> int:
    """Every tenth late creation stalls its frame. Gives the number of hitches."""
    generator = random.Random(1)
    now, hitches = 5e9, 0
    with path.open("w") as file:
        def event(category: str, phase: str, name: str, thread: int, more: str) -> None:
            file.write(f'{{"ph":"{phase}","cat":"{category}","name":"{name}","pid":4000,"tid":{thread},'
                       f'"ts":{now:.3f},{more}}},\n')

        file.write('[\n{"ph":"M","name":"fossilize_run","pid":4000,"tid":0,'
                   f'"args":{{"version":1,"run":"{frames:016x}","startUs":{now}}}}},\n')
        for number in range(1, frames + 1):
            length = generator.uniform(16_000, 17_300)
            if number % FRAMES_PER_SCENE == 1:
                event("scene", "i", f"level {number // FRAMES_PER_SCENE}", 4000, '"s":"p"')
            if number % (FRAMES_PER_SCENE // BINDS_PER_SCENE) == 0:
                event("bind", "i", f"graphics pipeline {number:016x}", 4001, f'"s":"t","args":{{"id":"{number:016x}"}}')
            if number % FRAMES_PER_CREATION == 0:
                stall = 40_000 if number % (10 * FRAMES_PER_CREATION) == 0 else 0
                event("create", "X", f"graphics pipeline {number:016x}", 4001,
                      f'"dur":{stall + 50},"args":{{"ids":["{number:016x}"],"result":0}}')
                length += stall
                hitches += stall > 0
            threads = ",".join(map(str, [4000, 4001, *generator.sample(range(4002, 4018), 4)]))
            event("frame", "X", "frame", 0, f'"dur":{length:.3f},"args":{{"number":{number},"threads":[{threads}]}}')
            now += length
    return hitches
