// element.js: <lorraine-amiga>, a player with its screen, its bar of buttons and its touch controls.

import { Core } from "./core.js";
import { attachKeyboard, attachPointer, screenKeyboard, touchControls } from "./devices.js";
import { iconButton, make, setIcon } from "./dom.js";
import { fetchFile } from "./files.js";
import { AUTOMATIC, Drive, NO_DISK, Property } from "./machine.js";
import { Player } from "./player.js";

const NOTE_TIME = 2500, TIME_A_LETTER = 50, ERROR_TIME = 12000;

let base = "";

/** @param {string} address of any file in the player's folder */
export function define(address) {
    base = address;
    if (!customElements.get("lorraine-amiga"))
        customElements.define("lorraine-amiga", AmigaElement);
}

export class AmigaElement extends HTMLElement {
    constructor() {
        super();
        this.canvas = make("canvas", { width: "640", height: "512" });
        this.screen = make("div", { class: "screen", tabindex: "0", role: "application",
            "aria-label": "Amiga screen. Keys go to the Amiga; Shift and Tab leave it." }, this.canvas);
        this.message = make("div", { class: "message", role: "status" });
        this.frame = make("div", { class: "frame" }, make("div", { class: "stage" }, this.screen, this.message));
        this.messageTimer = 0;
        const style = make("link", { rel: "stylesheet", href: new URL("element.css", base).href });
        this.attachShadow({ mode: "open" }).append(style, this.frame);
        /**
         * The player, once it has opened what the attributes name.
         * @type {Promise<Player> | null}
         */
        this.ready = null;
    }

    connectedCallback() {
        this.ready = this.ready || this.load();
        this.ready.then(player => player.start(), error => this.show(`Lorraine cannot start: ${error.message}`, true));
    }

    disconnectedCallback() {
        if (this.ready)
            this.ready.then(player => player.stop(), () => {});
    }

    /** @param {string} text @param {boolean} isError */
    show(text, isError) {
        this.message.textContent = text;
        this.message.className = `message shown${isError ? " error" : ""}`;
        clearTimeout(this.messageTimer);
        const time = isError ? ERROR_TIME : NOTE_TIME + TIME_A_LETTER * text.length;
        this.messageTimer = setTimeout(() => this.message.classList.remove("shown"), time);
    }

    async load() {
        const wasm = await fetchFile(new URL("lorraine.wasm", base));
        const player = new Player(await Core.load(await wasm.arrayBuffer()), this.canvas, base);
        player.addEventListener("note", event => {
            const { text, isError } = /** @type {CustomEvent} */ (event).detail;
            this.show(text, isError);
        });
        player.controls.cursorKeys = this.getAttribute("cursor-keys") || "both";
        this.connect(player);
        const addresses = ["disk", "rom", "state"].flatMap(name => (this.getAttribute(name) || "").split(/\s+/));
        const model = (this.getAttribute("model") || AUTOMATIC).toLowerCase();
        const accelerator = Number(this.getAttribute("accelerator"));
        const hardware = { model, accelerator, ntsc: this.hasAttribute("ntsc") || null };
        await player.attempt(async () =>
            player.open(await Promise.all(addresses.filter(Boolean).map(fetchFile)), { hardware }));
        return player;
    }

    /** @param {Player} player */
    connect(player) {
        attachKeyboard(this.screen, player.controls);
        attachPointer(this.screen, player.controls);
        const touch = touchControls(player.controls), keyboard = screenKeyboard(player.core.keyCaps(), player.controls);
        touch.hidden = !matchMedia("(pointer: coarse)").matches;
        keyboard.hidden = true;
        this.frame.append(make("div", { class: "bar" }, ...this.driveControls(player),
            make("div", { class: "buttons" }, ...this.runButtons(player), ...this.viewButtons(touch, keyboard))),
        touch, keyboard);

        const wake = () => player.speaker.wake().catch(error => this.show(error.message, true));
        for (const type of ["click", "pointerup", "keydown"])
            this.addEventListener(type, wake);
        document.addEventListener("visibilitychange", () => player.keepDisksSoon());
        document.addEventListener("pointerlockchange", () => {
            if (document.pointerLockElement === this)
                this.show("Esc frees the mouse", false);
            else // the end of a press would now go elsewhere
                player.controls.releaseAll();
        });
    }

    focus() {
        this.screen.focus({ preventScroll: true });
    }

    /**
     * A button that leaves the keys with the Amiga, unless it was itself worked by a key.
     * @param {Parameters<typeof iconButton>} details
     */
    button(...details) {
        const button = iconButton(...details);
        button.addEventListener("click", event => event.detail && this.focus());
        return button;
    }

    /** @param {Player} player */
    driveControls(player) {
        const power = make("span", { class: "light power", title: "Power" });
        const motor = make("span", { class: "light motor", title: "Drive" });
        const disks = make("select", { "aria-label": "Disk in the drive" });
        disks.onchange = () => {
            player.attempt(() => player.insert(Number(disks.value)));
            this.focus();
        };
        player.addEventListener("change", () => {
            disks.replaceChildren(...player.setup.disks.map((disk, i) => new Option(disk.name, String(i))),
                new Option("No disk", String(NO_DISK)));
            disks.value = String(player.setup.inserted);
        });
        player.addEventListener("draw", () => {
            power.classList.toggle("on", player.machine.get(Property.POWER_LIGHT) === 1);
            motor.classList.toggle("on", player.machine.drive(Drive.MOTOR) === 1);
        });
        return [make("div", { class: "lights" }, power, motor), disks];
    }

    /** @param {Player} player */
    runButtons(player) {
        const { speaker } = player;
        const pause = this.button("pause", "Pause", () => player.paused = !player.paused);
        const warp = this.button("warp", "Fast forward", () => {
            player.warping = !player.warping;
            warp.setAttribute("aria-pressed", String(player.warping));
        });
        // The press that first wakes the sound must not also mute it, so this goes by what the button showed.
        let wasAudible = false;
        const sound = this.button("silence", "Turn the sound on", () => speaker.muted = wasAudible);
        sound.onpointerdown = sound.onkeydown = () => wasAudible = speaker.isAudible();
        player.addEventListener("draw", () => {
            setIcon(pause, player.paused ? "play" : "pause", player.paused ? "Play" : "Pause");
            const audible = speaker.isAudible();
            setIcon(sound, audible ? "sound" : "silence", audible ? "Mute" : "Turn the sound on");
        });
        return [pause, warp, this.button("reset", "Restart", () => player.attempt(() => player.reset())), sound];
    }

    /** @param {HTMLElement} touch @param {HTMLElement} keyboard */
    viewButtons(touch, keyboard) {
        /** @param {"joystick" | "keyboard"} icon @param {string} label @param {HTMLElement} panel */
        const toggle = (icon, label, panel) => {
            const button = this.button(icon, label, () => {
                panel.hidden = !panel.hidden;
                button.setAttribute("aria-pressed", String(!panel.hidden));
            });
            button.setAttribute("aria-pressed", String(!panel.hidden));
            return button;
        };
        const full = this.button("full", "Full screen", () =>
            (document.fullscreenElement ? document.exitFullscreen() : this.requestFullscreen())
                .catch(() => this.show("The browser has refused full screen", true)));
        full.hidden = !document.fullscreenEnabled;
        return [toggle("joystick", "Touch controls", touch), toggle("keyboard", "Keyboard", keyboard), full];
    }
}
