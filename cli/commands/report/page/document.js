// The JSON document that the command writes into the page. A "row" is a position in its `pipelines`.

/**
 * @typedef {any} Value What a node holds for one member: see ../nodes.h.
 *
 * @typedef {[type: number, index: number, file: number, hash: string, id: string, node: number | null,
 *            nameOrError: string, originalRow: number | null]} CapturedRow An unreadable pipeline has no node.
 * @typedef {{id: string, name: string, isLibrary: boolean}} TracedRow A pipeline that only a trace shows.
 *
 * @typedef {object} RunJson The results of one replay or benchmark on one device.
 * @property {string} command
 * @property {string} device
 * @property {Record<string, number | null>} [counts]
 * @property {[type: number, index: number, outcome: string, reason: string, compileNs: number | null,
 *             runNs: number | null][]} rows
 *
 * @typedef {object} Info As `info --json` has it, but with names for paths.
 * @property {{name: string, size: number}[]} files
 * @property {Record<string, number>} counts
 * @property {Record<string, number>} storedBytes
 * @property {{hash: string, name?: string, engine?: string, apiVersion?: string, device?: string,
 *             driver?: string}[]} applications
 *
 * @typedef {object} Overview
 * @property {Info} info
 * @property {string[]} types
 * @property {string[]} structs The create-info of each type.
 * @property {[type: number, index: number, device: string, signal: string][]} marks
 * @property {string[]} problems
 * @property {string[]} shipped
 * @property {boolean} hasOnlyMisses
 * @property {boolean} hasDisassembler
 * @property {number} thresholdMs
 * @property {RunJson[]} runs
 *
 * @typedef {object} TraceJson A `frame` is a position in `frameUs`.
 * @property {string} name
 * @property {string} device
 * @property {number[]} creations Pairs of a row and nanoseconds.
 * @property {number} withoutId
 * @property {number[]} frameUs
 * @property {[frame: number, startUs: number, number: number][]} jumps
 * @property {number} countedFrames Those outside the skipped scenes.
 * @property {number} medianNs
 * @property {number} p99Ns
 * @property {number} worstNs
 * @property {{name: string, startUs: number, bound: number[]}[]} scenes
 * @property {{frame: number, scene: string, bound: number[]}[]} suspects
 * @property {number[]} late
 * @property {{frame: number, scene: string, stallNs: number,
 *             causes: {row: number, ns: number, why?: string}[]}[]} hitches
 *
 * @typedef {object} ReportJson
 * @property {Overview} overview
 * @property {(CapturedRow | TracedRow)[]} pipelines
 * @property {[type: number, first: number, count: number, environment: string][]} uses
 * @property {string[]} scenes
 * @property {number[][]} usage Each is a row, its number of runs, and then its positions in `scenes`.
 * @property {TraceJson[]} traces
 * @property {([verdict: string, cause?: string, why?: string, nearestRow?: number | null] | null)[]} verdicts By row.
 * @property {Record<string, string>} shaders The disassembly for a module's id.
 * @property {Value[][]} nodes
 * @property {Record<number, string[]>} shapes
 * @property {Record<string, Record<string, string>>} enumOfMember By struct, then by member.
 * @property {Record<string, Record<string, string>>} enums The number for each name, in decimal.
 */

/** @type {ReportJson} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
export const {overview, nodes, shapes} = data;
