// page.js: the page round the player: opening files, the shelf of disks, the slots for states, and the machine.

import { iconButton, make } from "./dom.js";
import { fetchFile } from "./files.js";
import { AUTOMATIC } from "./machine.js";
import { keep, recall } from "./storage.js";

/** @typedef {import("./player.js").Player} Player */
/** @typedef {ReturnType<Player["saveState"]> & {time: number, thumbnail: string}} SavedState */

const SLOTS = [1, 2, 3];
const VIDEO = new Map([["auto", null], ["pal", false], ["ntsc", true]]);

const amiga = /** @type {import("./element.js").AmigaElement} */ (document.querySelector("lorraine-amiga"));
const part = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const stem = (/** @type {string} */ name) => name.replace(/\.\w+$/, "");

/** @param {string} name @param {Uint8Array[]} parts */
function download(name, ...parts) {
    const url = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
    make("a", { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60000);
}

/** @param {string} label @param {() => unknown} action @param {Record<string, string>} attributes */
function textButton(label, action, attributes = {}) {
    const button = make("button", { type: "button", ...attributes }, label);
    button.onclick = action;
    return button;
}

/**
 * A setup with no `choice` was kept before there was one to make, when a PAL A500 was what everyone began with.
 * @param {Player["setup"]} setup
 */
function upToDate(setup) {
    if ("choice" in setup)
        return setup;
    return { ...setup, model: setup.model === "a500" ? AUTOMATIC : setup.model, ntsc: setup.ntsc || null };
}

class Page {
    /** @param {Player} player */
    constructor(player) {
        this.player = player;
    }

    async start() {
        const { player } = this;
        this.connectFiles();
        this.connectSettings();
        player.addEventListener("kept", () => this.showDisks());
        player.addEventListener("change", () => {
            this.showDisks();
            this.showMachine();
            player.attempt(() => keep("setup", player.setup, "The disks and ROM"));
        });
        await this.act(async () => {
            const setup = await recall("setup");
            await (setup ? player.restart(upToDate(setup)) : this.openDemo());
        });
        await this.showStates();
    }

    /** @param {() => unknown} action */
    act(action) {
        amiga.focus();
        return this.player.attempt(action);
    }

    async openDemo() {
        await this.player.open([await fetchFile("demo.adf")]);
    }

    connectFiles() {
        const { player } = this, picker = part("picker");
        /** @param {FileList | null} list @param {boolean} added */
        const open = (list, added) => {
            const files = [...list || []];
            this.act(() => player.open(files, { added }));
        };
        let adding = false;
        picker.onchange = () => {
            open(picker.files, adding);
            picker.value = "";
        };
        for (const id of ["open", "add", "pick-rom"]) {
            part(id).onclick = () => {
                adding = id === "add";
                picker.click();
            };
        }
        part("demo").onclick = () => this.act(() => this.openDemo());

        const showDrop = (/** @type {boolean} */ shown) => document.body.classList.toggle("dragging", shown);
        document.ondragenter = document.ondragover = event => {
            event.preventDefault();
            showDrop(event.dataTransfer !== null && event.dataTransfer.types.includes("Files"));
        };
        document.ondragleave = event => event.relatedTarget || showDrop(false);
        document.ondrop = event => {
            event.preventDefault();
            showDrop(false);
            open(event.dataTransfer && event.dataTransfer.files, event.composedPath().includes(part("shelf")));
        };
    }

    connectSettings() {
        const { player } = this;
        part("model").append(...player.core.models().map(({ key, name }) => make("option", { value: key }, name)));
        part("model").onchange = part("accelerator").onchange = part("video").onchange = () => {
            const hardware = {
                model: part("model").value, accelerator: Number(part("accelerator").value),
                ntsc: VIDEO.get(part("video").value), choice: null,
            };
            this.act(() => player.restart(hardware)).then(() => this.showMachine());
        };
        part("cursor-keys").onchange = () => this.act(() => player.controls.cursorKeys = part("cursor-keys").value);
    }

    showMachine() {
        const { player } = this, { model, accelerator, ntsc, rom } = player.setup;
        part("model").value = model;
        part("accelerator").value = String(accelerator || 0);
        part("video").value = ntsc === null ? "auto" : ntsc ? "ntsc" : "pal";
        part("rom").replaceChildren(make("span", { class: "name" }, rom ? rom.name : "Built in"));
        if (rom) {
            part("rom").append(
                iconButton("download", "Download the ROM", () => download("kickstart.rom", rom.extension, rom.main)),
                iconButton("remove", "Use the built-in ROM", () =>
                    this.act(() => player.restart({ rom: null, choice: null }))));
        }
    }

    showDisks() {
        const { player } = this, { disks, inserted } = player.setup;
        part("disks").replaceChildren(...disks.map(({ name }, disk) => {
            const discard = iconButton("reset", `Discard the changes to ${name}`, () =>
                confirm(`Discard all that has been saved on ${name}, and restart?`) &&
                this.act(() => player.discardChanges(disk)));
            discard.hidden = true;
            player.hasKeptChanges(disk).then(changed => discard.hidden = !changed);
            return make("li", {},
                textButton(name, () => this.act(() => player.insert(disk)),
                    { class: "name", title: `Insert ${name}`, "aria-pressed": String(disk === inserted) }),
                discard,
                iconButton("download", `Download ${name}`, () =>
                    this.act(() => download(`${stem(name)}.adf`, player.machine.exportDisk(disk)))));
        }));
    }

    async showStates() {
        const states = await Promise.all(SLOTS.map(slot => recall(`state ${slot}`)));
        part("states").replaceChildren(...SLOTS.map((slot, i) => this.slotRow(slot, states[i])));
    }

    /** @param {number} slot @param {SavedState | undefined} state */
    slotRow(slot, state) {
        const save = textButton("Save", () => this.act(() => this.save(slot)), { "aria-label": `Save state ${slot}` });
        if (!state) {
            return make("li", {}, make("span", { class: "thumbnail" }, String(slot)),
                make("span", { class: "name empty" }, "Empty"), save);
        }
        const time = new Date(state.time);
        const when = time.toDateString() === new Date().toDateString()
            ? time.toLocaleTimeString([], { hour: "numeric", minute: "2-digit" }) : time.toLocaleDateString();
        return make("li", {}, make("img", { class: "thumbnail", src: state.thumbnail, alt: "" }),
            make("span", { class: "name", title: state.name }, state.name, make("small", {}, when)),
            iconButton("download", `Download state ${slot}`, () => download(`${state.name}.state`, state.bytes)),
            textButton("Load", () => this.act(() => this.player.loadState(state, state.shelf)),
                { "aria-label": `Load state ${slot}` }),
            save);
    }

    /** @param {number} slot */
    async save(slot) {
        const { player } = this, [disk] = player.setup.disks;
        const small = make("canvas", { width: "120", height: "90" });
        /** @type {CanvasRenderingContext2D} */ (small.getContext("2d")).drawImage(player.canvas, 0, 0, 120, 90);
        const state = player.saveState(disk ? stem(disk.name) : "Amiga");
        await keep(`state ${slot}`, { ...state, time: Date.now(), thumbnail: small.toDataURL() }, "The state");
        await this.showStates();
        player.note(`Saved state ${slot}`);
    }
}

customElements.whenDefined("lorraine-amiga").then(() => amiga.ready).then(player => player && new Page(player).start());
