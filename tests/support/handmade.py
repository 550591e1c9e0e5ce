"""Archives of pipelines that a test writes itself, in GLSL.

    archive = Handmade()
    hash = archive.compute("layout(local_size_x = 1) in; void main() {}")
    archive.save("a.json")
"""

import base64
import struct
from pathlib import Path
from typing import Any, Optional, Sequence

from archives import container, varints, write
from harness import AnyPath, installed, run

State = dict[str, Any]

STAGES = {"vert": 1, "frag": 16, "comp": 32}
FIRST_HASH = 0xA000_0000_0000_0000
WHOLE_SCREEN = """
    void main() { gl_Position = vec4(vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 4 - 1, 0.5, 1); }"""
KEEP = {"failOp": 0, "passOp": 0, "depthFailOp": 0, "compareOp": 7, "compareMask": 0, "writeMask": 0, "reference": 0}


def binding(number: int, type: str, count: int = 1, **more: Any) -> State:
    return {"binding": number, "descriptorType": f"VK_DESCRIPTOR_TYPE_{type}", "descriptorCount": count,
            "stageFlags": 0x7FFFFFFF, **more}


def rasterization(**changes: Any) -> State:
    return {"flags": 0, "depthClampEnable": 0, "rasterizerDiscardEnable": 0, "polygonMode": 0, "cullMode": 0,
            "frontFace": 0, "depthBiasEnable": 0, "depthBiasConstantFactor": 0, "depthBiasClamp": 0,
            "depthBiasSlopeFactor": 0, "lineWidth": 1, **changes}


def depth_test(compare: str) -> State:
    return {"flags": 0, "depthTestEnable": 1, "depthWriteEnable": 1, "depthCompareOp": f"VK_COMPARE_OP_{compare}",
            "depthBoundsTestEnable": 0, "stencilTestEnable": 0, "front": KEEP, "back": KEEP, "minDepthBounds": 0,
            "maxDepthBounds": 1}


def sampler(**changes: Any) -> State:
    zeros = ("flags magFilter minFilter mipmapMode addressModeU addressModeV addressModeW mipLodBias anisotropyEnable "
             "maxAnisotropy compareEnable compareOp minLod maxLod borderColor unnormalizedCoordinates")
    return {**dict.fromkeys(zeros.split(), 0), **changes}


class Handmade:
    def __init__(self, target: str = "vulkan1.0") -> None:
        self.target = target
        self.document: State = {"version": 1}
        self.code = b""
        self.modules: dict[str, int] = {}
        self.count = 0

    def add(self, type: str, state: State) -> int:
        """Gives the reference to it."""
        self.count += 1
        self.document.setdefault(type, []).append({"hash": FIRST_HASH + self.count, "flags": 0, **state})
        return len(self.document[type])

    def stage(self, kind: str, glsl: str, constant: Optional[int] = None) -> State:
        if glsl not in self.modules:
            Path(f"shader.{kind}").write_text(f"#version 460\n{glsl}\n")
            run(installed("glslangValidator"), "--target-env", self.target, f"shader.{kind}", "-o", "shader.spv")
            code = Path("shader.spv").read_bytes()
            entry = {"codeSize": len(code), "codeBinaryOffset": len(self.code), "codeBinarySize": len(varints(code))}
            self.code += varints(code)
            self.modules[glsl] = self.add("shaderModules", entry)
        stage = {"flags": 0, "stage": STAGES[kind], "module": self.modules[glsl], "name": "main"}
        if constant is not None:
            data = base64.b64encode(struct.pack("<I", constant)).decode()
            stage["specializationInfo"] = {"dataSize": 4, "data": data,
                                           "mapEntries": [{"offset": 0, "size": 4, "constantID": 0}]}
        return stage

    def pipeline(self, type: str, bindings: Sequence[State], state: State) -> str:
        sets = [self.add("setLayouts", {"bindings": list(bindings)})] if bindings else []
        pushed = [{"stageFlags": 0x7FFFFFFF, "offset": 0, "size": 128}]
        layout = self.add("pipelineLayouts", {"setLayouts": sets, "pushConstantRanges": pushed})
        self.add(type, {"layout": layout, "basePipelineHandle": 0, "basePipelineIndex": 0, **state})
        return f"{FIRST_HASH + self.count:016x}"

    def compute(self, glsl: str, bindings: Sequence[State] = (), constant: Optional[int] = None, **changes: Any) -> str:
        """Gives the hash. `constant` is the value of specialization constant 0."""
        return self.pipeline("computePipelines", bindings, {"stage": self.stage("comp", glsl, constant), **changes})

    def render_pass(self, format: str, samples: int) -> int:
        attachments = [{"flags": 0, "format": f"VK_FORMAT_{name}", "samples": samples, "loadOp": 1, "storeOp": 1,
                        "stencilLoadOp": 2, "stencilStoreOp": 1, "initialLayout": 0, "finalLayout": 1}
                       for name in (format, "D16_UNORM")]
        subpass = {"flags": 0, "pipelineBindPoint": 0, "colorAttachments": [{"attachment": 0, "layout": 2}],
                   "depthStencilAttachment": {"attachment": 1, "layout": 3}}
        return self.add("renderPasses", {"attachments": attachments, "subpasses": [subpass]})

    def graphics(self, fragment: str, vertex: str = WHOLE_SCREEN, bindings: Sequence[State] = (),
                 constant: Optional[int] = None, format: str = "R8G8B8A8_UNORM", samples: int = 1,
                 topology: str = "TRIANGLE_LIST", **changes: Any) -> str:
        """With one colour attachment and a depth buffer."""
        factors = "srcColorBlendFactor dstColorBlendFactor colorBlendOp srcAlphaBlendFactor dstAlphaBlendFactor"
        opaque = {"blendEnable": 0, "colorWriteMask": 15, "alphaBlendOp": 0, **dict.fromkeys(factors.split(), 0)}
        corner = {"x": 0, "y": 0, "width": 1, "height": 1}
        return self.pipeline("graphicsPipelines", bindings, {
            "stages": [self.stage("vert", vertex), self.stage("frag", fragment, constant)],
            "renderPass": self.render_pass(format, samples),
            "subpass": 0,
            "vertexInputState": {"flags": 0, "bindings": [], "attributes": []},
            "inputAssemblyState": {"flags": 0, "topology": f"VK_PRIMITIVE_TOPOLOGY_{topology}",
                                   "primitiveRestartEnable": 0},
            "viewportState": {"flags": 0, "viewportCount": 1, "scissorCount": 1, "scissors": [corner],
                              "viewports": [{**corner, "minDepth": 0, "maxDepth": 1}]},
            "rasterizationState": rasterization(),
            "multisampleState": {"flags": 0, "rasterizationSamples": samples, "sampleShadingEnable": 0,
                                 "minSampleShading": 0, "alphaToCoverageEnable": 0, "alphaToOneEnable": 0},
            "depthStencilState": depth_test("LESS"),
            "colorBlendState": {"flags": 0, "logicOpEnable": 0, "logicOp": 0, "blendConstants": [0] * 4,
                                "attachments": [opaque]},
            **changes})

    def set_environment(self, minor: int, features: Sequence[str], extensions: Sequence[str] = ()) -> None:
        """Says that an application with just these enabled created all the pipelines so far."""
        zeros = dict.fromkeys("applicationVersion engineVersion partial vendorID deviceID driverVersion".split(), 0)
        self.document["environments"] = [{**zeros, "hash": 1, "apiVersion": 1 << 22 | minor << 12,
                                          "features": sorted(features), "extensions": sorted(extensions)}]
        self.document["uses"] = [{"type": type, "first": 0, "count": len(self.document[type]), "environment": 1}
                                 for type in ("computePipelines", "graphicsPipelines") if type in self.document]

    def save(self, path: AnyPath = "a.json") -> Path:
        return write(path, container(self.document, self.code))
