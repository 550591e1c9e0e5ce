"""The JSON keys and feature names that files already hold. The registry renames things; files cannot."""

from pathlib import Path

from .registry import Registry

HEADING = "# Struct, then the stored name of each member. The generator only ever adds lines.\n"


class Keys:
    def __init__(self, path: Path, registry: Registry) -> None:
        self._keys: dict[str, list[str]] = {}
        lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
        for line in lines:
            if not line.startswith("#"):
                struct, *keys = line.split()
                self._keys[registry.resolve(struct)] = keys

    def stored(self, struct: str) -> list[str]:
        return self._keys.get(struct, [])

    def extend(self, struct: str, proposed: list[str]) -> list[str]:
        """The stored names of a struct's members: the earlier ones, then the proposal for any new ones."""
        earlier = self.stored(struct)
        self._keys[struct] = earlier + proposed[len(earlier):]
        return self._keys[struct]

    def text(self) -> str:
        return HEADING + "".join(" ".join([struct, *keys]) + "\n" for struct, keys in sorted(self._keys.items()))
