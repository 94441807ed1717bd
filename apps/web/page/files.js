// files.js: sorts what the user gives into disks, a ROM and a state, by content as host/media does.

import { MOST_BYTES, crc32, inflate, spend, unzip } from "./unpack.js";

/** @typedef {import("./core.js").Core} Core */
/** @typedef {import("./unpack.js").NamedBytes} NamedBytes */
/** @typedef {NamedBytes & {tag: string, description: string}} Item */

const DISK_TAGS = ["adf", "extended-adf", "dms", "ipf", "scp", "hfe"], ROM_TAGS = ["rom", "rom-encrypted"];
const DEEPEST_NESTING = 4, ROM_LARGE = 512 << 10;

const isRomKey = (/** @type {NamedBytes} */ file) => file.name.toLowerCase() === "rom.key";
const isUsable = (/** @type {Item} */ item) => [...DISK_TAGS, ...ROM_TAGS, "state"].includes(item.tag);

/** @param {string | URL} address */
export async function fetchFile(address) {
    const url = new URL(address, document.baseURI);
    const response = await fetch(url).catch(() => {
        throw new Error(`${url}: could not be fetched`);
    });
    if (!response.ok)
        throw new Error(`${url}: the server answered ${response.status}`);
    const name = url.pathname.replace(/.*\//, "").replace(/%20/g, " ");
    return new File([await response.blob()], name);
}

/**
 * @param {Core} core @param {NamedBytes} file @param {import("./unpack.js").Budget} budget
 * @returns {Promise<Item[]>}
 */
async function unpack(core, file, budget, depth = 0) {
    const { name, bytes } = file;
    const format = core.withCopy(bytes, at => core.call.file_format(at, bytes.length));
    const tag = core.text(core.call.file_format_tag(format));
    const isZip = tag === "archive" && String.fromCharCode(bytes[0], bytes[1]) === "PK";
    if (tag !== "gzip" && !isZip)
        return [{ name, bytes, tag, description: core.text(core.call.file_format_name(format)) }];
    if (depth === DEEPEST_NESTING)
        throw new Error(`${name}: is packed more than ${DEEPEST_NESTING} times over`);
    const members = isZip ? await unzip(file, budget)
        : [{ name: name.replace(/\.gz$/i, ""), bytes: await inflate(file, "gzip", budget) }];
    const items = [];
    for (const member of members)
        items.push(...await unpack(core, member, budget, depth + 1));
    if (!items.some(isUsable))
        throw new Error(`${name}: holds no disk, ROM or state`);
    return items;
}

/** @param {Core} core @param {Item} item @param {NamedBytes | undefined} keyFile */
function openRom(core, { name, bytes, tag }, keyFile) {
    const key = tag === "rom-encrypted" ? keyFile && keyFile.bytes : new Uint8Array();
    const plain = key && core.withCopy(key, keyAt => core.withCopy(bytes, at => {
        const size = core.call.rom_open(at, bytes.length, keyAt, key.length);
        return core.bytes(at, size).slice();
    }));
    if (!plain || !plain.length)
        throw new Error(`${name}: the ROM is encrypted; open it together with its rom.key`);
    return {
        plain, name: core.text(core.call.rom_title()) || name, cpu: core.call.rom_cpu(),
        model: core.models()[core.call.rom_model()].key,
        isExtension: core.call.rom_is_extension(), damaged: core.call.rom_is_damaged() ? name : "",
    };
}

/**
 * Of several, the one that asks least of the processor. An image of 1M is the extension and then the main ROM.
 * @param {ReturnType<typeof openRom>[]} roms
 * @returns {import("./machine.js").Rom | null}
 */
function chooseRom(roms) {
    const [main] = roms.filter(rom => !rom.isExtension).sort((a, b) => a.cpu - b.cpu);
    const extension = roms.find(rom => rom.isExtension);
    if (!main && extension)
        throw new Error("This is AROS's extension; open it together with the main ROM");
    if (!main)
        return null;
    const split = Math.max(0, main.plain.length - ROM_LARGE);
    return {
        name: main.name, cpu: main.cpu, model: main.model, main: main.plain.slice(split),
        extension: extension ? extension.plain : main.plain.slice(0, split),
    };
}

/**
 * Whatever else comes with something usable, such as a game's notes, is passed over.
 * @param {Core} core @param {File[]} files
 */
export async function sortFiles(core, files) {
    const budget = { bytes: MOST_BYTES };
    /** @type {Item[]} */
    const items = [];
    for (const file of files) {
        spend(budget, file.size, file.name);
        const buffer = await file.arrayBuffer().catch(() => {
            throw new Error(`${file.name}: could not be read as a file`);
        });
        items.push(...await unpack(core, { name: file.name, bytes: new Uint8Array(buffer) }, budget));
    }
    if (items.length && !items.some(isUsable)) {
        throw new Error(`${items[0].name}: this is ${items[0].description}. ` +
            "The page opens ADF, DMS, IPF, SCP and HFE disks, ROMs and states, also in ZIP or gzip.");
    }
    items.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    const roms = items.filter(item => ROM_TAGS.includes(item.tag)).map(rom => openRom(core, rom, items.find(isRomKey)));
    return {
        // The name is part of a disk's identity, so that two games' blank disks do not meet.
        disks: items.filter(item => DISK_TAGS.includes(item.tag))
            .map(({ name, bytes }) => ({ id: `${crc32(bytes).toString(16)} ${name}`, name, bytes })),
        rom: chooseRom(roms),
        state: items.find(item => item.tag === "state"),
        warnings: roms.filter(rom => rom.damaged)
            .map(rom => `${rom.damaged}: the ROM has a bad checksum, so it is damaged and may not start`),
    };
}
