"""Which device a replay creates for an archive, and which pipelines it passes to the driver."""

from pathlib import Path

import pytest

from archives import container, container_json, write
from handmade import Handmade, rasterization
from harness import fossilize, fossilize_json, lavapipe, modern_lavapipe, program, radv, run
from replaying import outcomes, replay

WHITE = "layout(location = 0) out vec4 color; void main() { color = vec4(1); }"


def with_wide_lines(driver, unfinished=(), **changes):
    """As if a program had created this pipeline on that driver, without enabling wideLines."""
    [device] = fossilize_json("devices", driver=driver)
    archive = Handmade()
    archive.graphics(WHITE, rasterizationState=rasterization(lineWidth=2))
    environment = {"hash": 1, "applicationVersion": 0, "engineVersion": 0, "apiVersion": 1 << 22, "partial": 0,
                   "deviceName": device["name"]}
    environment.update({key: device[key] for key in ("vendorID", "deviceID", "driverVersion")})
    archive.document.update(environments=[{**environment, **changes}], unfinished=list(unfinished),
                            uses=[{"type": "graphicsPipelines", "first": 0, "count": 1, "environment": 1}])
    return archive.save()


def test_an_invalid_pipeline_is_replayed_only_on_the_driver_that_accepted_it():
    archive = with_wide_lines(lavapipe())
    assert outcomes(replay(archive, driver=lavapipe())) == {"created": 1}
    assert "wideLines" in replay(archive, driver=radv(), status=3)["problems"][0]["reason"]
    assert outcomes(replay(archive, "--no-device-check", driver=radv())) == {"created": 1}


@pytest.mark.parametrize("change", [
    {"driverVersion": 12345}, {"features": ["rayQuery"]},
    {"unfinished": [{"type": "graphicsPipelines", "index": 0, "environment": 1, "signal": 0}]}])
def test_an_invalid_pipeline_is_skipped_unless_the_same_driver_finished_creating_it(change):
    assert outcomes(replay(with_wide_lines(lavapipe(), **change), driver=lavapipe(), status=3)) == {"skipped": 1}


@pytest.mark.parametrize("name, scene", [("scenes", "mesh"), ("recent_scenes", "shader-objects")])
def test_without_an_environment_a_pipeline_still_gets_the_features_that_it_uses(name, scene):
    run(program(name), scene, driver=modern_lavapipe(), capture="a.json")
    document = container_json("a.json")
    code = Path("a.json").read_bytes().partition(b"SPIR-V  ")[2][8:]
    for key in ("checksum", "environments", "uses"):
        del document[key]
    write("bare.json", container(document, code))
    assert list(outcomes(replay("bare.json", "--enable-validation", driver=modern_lavapipe()))) == ["created"]
    fossilize("verify", "bare.json")
