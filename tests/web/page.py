#!/usr/bin/python3
"""The built page, used as a visitor would and checked against the command line. Run `make all web-site` first."""

import base64
import gzip
import hashlib
import io
import struct
import subprocess
import tempfile
import unittest
import wave
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from browser import PATIENCE, ROOT, SITE, Server, evaluate, start_chromium
from selenium.webdriver.support.wait import WebDriverWait

EXAMPLES = ROOT / "build/examples"
DEMO = (EXAMPLES / "demo.adf").read_bytes()
MODEL, NTSC, FRAME = 0, 7, 202
A500, A1200 = 0, 3
RED, GREEN, BLUE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]


def boot_disk(code: str) -> bytes:
    block = (b"DOS\0" + bytes(8) + bytes.fromhex(code)).ljust(1024, b"\0")
    checksum = -sum(struct.unpack(">256I", block)) % 0xFFFFFFFF
    return (block[:4] + struct.pack(">I", checksum) + block[8:]).ljust(901120, b"\0")


TAKE_OVER = "4DF9 00DF F000  3D7C 7FFF 009A  3D7C 7FFF 0096"  # lea $DFF000,a6; no interrupts; no DMA
TONE = "3D7C 0008 00A4  3D7C 0FA0 00A6  3D7C 0040 00A8  3D7C 8201 0096"  # a sign of life, which keeps auditions short


def colour_disk(read_d0: str) -> bytes:
    """Its screen has the colour that some code leaves in D0."""
    loop = len(bytes.fromhex(read_d0)) + 6
    return boot_disk(f"{TAKE_OVER} {TONE} {read_d0} 3D40 0180 60{256 - loop:02X}")


RED_DISK = colour_disk("303C 0F00")
GREEN_DISK = colour_disk("303C 00F0")
KEY_DISK = colour_disk("1039 00BF EC01  4600  E218  0240 00FF")  # the first raw key code, from CIA A's SDR
FIRE_DISK = colour_disk("1039 00BF E001  4600  0240 00C0")  # $080 for fire, $040 for the left mouse button
STICK_DISK = colour_disk("302E 000C  0240 0303")  # the switches in JOY1DAT
MOUSE_DISK = colour_disk("302E 000A  0240 00FF")  # the horizontal count
# Writes the start of the ROM to sector 2 through trackdisk.device, and shows green once it is on the disk.
WRITING_DISK = boot_disk(
    "2A49  41F9 00FC 0000  43F9 0007 0000  707F  22D8  51C8 FFFC"
    "224D  337C 0003 001C  237C 0000 0200 0024  237C 0007 0000 0028  237C 0000 0400 002C  4EAE FE38"
    f"224D  337C 0004 001C  4EAE FE38 {TAKE_OVER} {TONE} 3D7C 00F0 0180 60FE"
)


def aga_disk(fields: int) -> bytes:
    """Plays a tone, and after so many fields asks for AGA's wide fetches."""
    wait = f"303C {fields:04X}  082E 0000 0005 67F8  082E 0000 0005 66F8  51C8 FFEE"
    window = "3D7C 2C81 008E  3D7C 4CC1 0090  3D7C 0038 0092  3D7C 00D0 0094  3D7C 1200 0100  3D7C 8100 0096"
    return boot_disk(f"{TAKE_OVER} {TONE} {wait} {window} 3D7C 0003 01FC  60FE")


def colour(rgb4: int) -> list[int]:
    return [17 * (rgb4 >> shift & 15) for shift in (8, 4, 0)]


def zipped(members: dict[str, bytes]) -> bytes:
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, content in members.items():
            writer.writestr(name, content)
    return archive.getvalue()


class Case(unittest.TestCase):
    folder: Path
    server: Server
    driver: Any

    def tearDown(self) -> None:
        self.assertEqual([entry["message"] for entry in self.driver.get_log("browser")], [])

    def native(self, *flags: str | Path) -> bytes:
        command: list[str | Path] = [ROOT / "build/lorraine", "--headless", "--quiet", "--read-only", *flags]
        return subprocess.run(command, cwd=self.folder, check=True, stdout=subprocess.PIPE).stdout

    def wait(self, condition: Callable[[], Any]) -> Any:
        return WebDriverWait(self.driver, PATIENCE, poll_frequency=0.05).until(lambda _: condition())

    def player(self, body: str, *args: Any) -> Any:
        start = "await customElements.whenDefined('lorraine-amiga');"
        start += "const amiga = document.querySelector('lorraine-amiga'), player = await amiga.ready;"
        return evaluate(self.driver, start + body, *args)

    def find(self, selector: str) -> Any:
        search = "return document.querySelector(args[0]) || amiga.shadowRoot.querySelector(args[0])"
        return self.wait(lambda: self.player(search, selector))

    def press(self, label: str) -> None:
        self.find(f'[aria-label="{label}"]').click()
        self.player("await player.work")

    def centre(self) -> Any:
        return self.player("return [...amiga.canvas.getContext('2d').getImageData(320, 256, 1, 1).data].slice(0, 3)")

    def expect_screen(self, rgb: list[int]) -> None:
        self.wait(lambda: self.centre() == rgb)

    def expect_message(self, part: str) -> None:
        self.wait(lambda: part in self.player("return amiga.message.textContent"))

    def hardware(self, number: int) -> Any:
        return self.player("await player.work; return player.machine.get(args[0])", number)

    def devtools(self, command: str, **parameters: Any) -> None:
        self.driver.execute_cdp_cmd(command, parameters)

    def middle(self, selector: str) -> dict[str, float]:
        box = evaluate(self.driver, "return args[0].getBoundingClientRect().toJSON()", self.find(selector))
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


class Page(Case):
    def setUp(self) -> None:
        self.driver.get("about:blank")
        self.devtools("Storage.clearDataForOrigin", origin=self.server.url, storageTypes="indexeddb")
        self.load()

    def load(self) -> None:
        self.driver.get(self.server.url)
        self.find("#states li")

    def reload(self) -> None:
        self.player("await player.work")
        self.load()

    def drop(self, files: dict[str, bytes], target: str = "header") -> None:
        for name, content in files.items():
            (self.folder / name).write_bytes(content)
        data = {"items": [], "files": [str(self.folder / name) for name in files], "dragOperationsMask": 1}
        self.player("window.dropped = new Promise(done => window.addEventListener('drop', done, { once: true }))")
        for step in ("dragEnter", "dragOver", "drop"):
            self.devtools("Input.dispatchDragEvent", type=step, data=data, **self.middle(target))
        self.player("await dropped; await player.work")

    def key(self, code: str, down: bool) -> None:
        self.devtools("Input.dispatchKeyEvent", type="rawKeyDown" if down else "keyUp", code=code)

    def disks(self) -> Any:
        return self.player("return [...document.querySelectorAll('#disks .name')].map(disk => disk.textContent)")

    def download(self, label: str, name: str) -> bytes:
        self.press(label)
        path = self.folder / "downloads" / name
        self.wait(lambda: path.exists() and path.stat().st_size)
        return path.read_bytes()

    def canvas(self) -> bytes:
        read = """const { data } = amiga.canvas.getContext("2d").getImageData(0, 0, 640, 512);
            return btoa(Array.from(data.filter((_, i) => i % 4 < 3), byte => String.fromCharCode(byte)).join(""))"""
        return base64.b64decode(self.player(read))

    def test_it_opens_on_the_demo_and_shows_what_the_command_line_does(self) -> None:
        self.assertEqual(self.disks(), ["demo.adf"])
        self.press("Fast forward")
        self.wait(lambda: self.player(f"return player.machine.get({FRAME})") > 400)
        self.press("Pause")
        frames = self.player(f"return player.machine.get({FRAME})")
        self.native("--rom", "builtin", "--frames", str(frames), "--screenshot", "demo.ppm", EXAMPLES / "demo.adf")
        field = (self.folder / "demo.ppm").read_bytes().split(b"\n", 3)[3]
        window = b"".join(2 * field[3 * (720 * y + 40) :][: 3 * 640] for y in range(18, 18 + 256))
        self.assertGreater(len({window[i : i + 3] for i in range(0, len(window), 3)}), 50)
        self.assertTrue(self.canvas() == window)

    def test_the_tune_comes_out_of_the_worklet_after_a_click(self) -> None:
        self.press("Turn the sound on")
        self.find('[aria-label="Mute"]')
        self.player("player.speaker.node.connect(window.meter = player.speaker.context.createAnalyser())")
        peak = "const wave = new Float32Array(2048); meter.getFloatTimeDomainData(wave); return Math.max(...wave)"
        self.wait(lambda: 0.05 < self.player(peak) <= 1)
        self.press("Mute")
        self.wait(lambda: self.player(peak) < 0.001)

    def test_keys_reach_a_dropped_disk(self) -> None:
        self.drop({"stick.adf": STICK_DISK})
        self.key("ArrowRight", True)
        self.expect_screen(colour(0x003))
        self.key("ArrowRight", False)
        self.expect_screen(BLACK)
        self.drop({"key.adf": KEY_DISK})
        self.wait(lambda: self.player(f"return player.machine.get({FRAME})") > 100)
        self.key("KeyS", True)
        self.expect_screen(colour(0x21))

    def test_a_click_captures_the_mouse(self) -> None:
        self.drop({"mouse.adf": MOUSE_DISK})
        self.expect_screen(BLACK)
        place = self.middle(".screen")
        self.find(".screen").click()
        self.wait(lambda: self.player("return document.pointerLockElement === amiga"))
        self.devtools("Input.dispatchMouseEvent", type="mouseMoved", x=place["x"] + 40, y=place["y"])
        self.wait(lambda: self.centre() != BLACK)

    def test_a_pad_is_a_joystick(self) -> None:
        self.drop({"fire.adf": FIRE_DISK})
        self.player("navigator.getGamepads = () => [null, { axes: [0, 0], buttons: [{ pressed: true }] }]")
        self.expect_screen(colour(0x080))

    def test_a_phone_gets_touch_controls_and_no_sideways_scrolling(self) -> None:
        self.devtools("Emulation.setDeviceMetricsOverride", width=360, height=740, deviceScaleFactor=1, mobile=True)
        self.devtools("Emulation.setTouchEmulationEnabled", enabled=True)
        self.addCleanup(self.devtools, "Emulation.clearDeviceMetricsOverride")
        self.addCleanup(self.devtools, "Emulation.setTouchEmulationEnabled", enabled=False)
        self.reload()
        self.drop({f"{'a long name ' * 9}.adf": FIRE_DISK})
        self.assertEqual(self.player("return document.documentElement.scrollWidth"), 360)
        self.devtools("Input.dispatchTouchEvent", type="touchStart", touchPoints=[self.middle(".fire:not(.second)")])
        self.expect_screen(colour(0x080))
        self.devtools("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        self.expect_screen(BLACK)

    def test_full_screen(self) -> None:
        self.press("Full screen")
        self.wait(lambda: self.player("return document.fullscreenElement && amiga.frame.clientHeight === innerHeight"))
        self.press("Full screen")
        self.wait(lambda: self.player("return !document.fullscreenElement"))

    def test_a_state_outlives_a_reload_and_its_disk_and_opens_on_the_command_line(self) -> None:
        self.drop({"red.adf": RED_DISK})
        self.expect_screen(RED)
        self.press("Pause")
        frame = self.player(f"return player.machine.get({FRAME})")
        self.press("Save state 2")
        self.drop({"green.adf": GREEN_DISK})
        self.reload()
        self.assertEqual(self.disks(), ["green.adf"])
        self.expect_screen(GREEN)
        self.press("Pause")
        self.press("Load state 2")
        self.assertEqual((self.centre(), self.disks()), (RED, ["red.adf"]))
        self.assertEqual(self.player(f"return player.machine.get({FRAME})"), frame)
        self.download("Download state 2", "red.state")
        flags = "--rom builtin --load-state downloads/red.state --frames 1 --frames-to - red.adf"
        self.assertIn(bytes(RED) * 700, self.native(*flags.split()))

    def test_what_the_guest_writes_is_kept_and_can_be_downloaded_or_discarded(self) -> None:
        self.drop({"saves.adf": WRITING_DISK})
        self.expect_screen(GREEN)
        self.find('#disks [aria-label^="Discard"]:not([hidden])')
        self.drop({"red.adf": RED_DISK})
        self.reload()
        self.drop({"saves.adf": WRITING_DISK}, "#shelf")
        image = self.download("Download saves.adf", "saves.adf")
        self.assertEqual((image[:1024], image[1536:]), (WRITING_DISK[:1024], WRITING_DISK[1536:]))
        self.assertNotEqual(image[1024:1536], bytes(512))
        self.find('#disks [aria-label^="Discard"]:not([hidden])').click()
        self.driver.switch_to.alert.accept()
        self.wait(lambda: not self.player("await player.work; return player.hasKeptChanges(1)"))

    def test_an_archive_fills_the_shelf_and_disks_swap(self) -> None:
        members = {"game/disk 10.adf": RED_DISK, "game/disk 9.adz": gzip.compress(GREEN_DISK), "notes.txt": b"Hello."}
        self.drop({"game.zip": zipped(members)})
        self.assertEqual(self.disks(), ["disk 9.adz", "disk 10.adf"])
        self.expect_screen(GREEN)
        self.find('[title="Insert disk 10.adf"]').click()
        self.wait(lambda: self.player("return player.machine.drive(0)") == 1)
        self.assertEqual(self.centre(), GREEN)
        self.press("Restart")
        self.expect_screen(RED)

    def test_a_picked_rom_is_kept(self) -> None:
        start = bytes.fromhex("1111 4EF9 00FC 0008  33FC 000F 00DF F180 60FE")
        (self.folder / "blue.rom").write_bytes(start.ljust(256 << 10, b"\0"))
        self.find("#picker").send_keys(str(self.folder / "blue.rom"))
        self.expect_screen(BLUE)
        self.reload()
        self.expect_screen(BLUE)
        self.assertEqual(self.download("Download the ROM", "kickstart.rom")[: len(start)], start)
        self.press("Use the built-in ROM")
        self.assertEqual(self.find("#rom").text, "Built in")

    def test_what_version_1_kept_still_opens(self) -> None:
        sample = """const { keep } = await import("/storage.js"), disk = start => {
                const bytes = new Uint8Array(901120);
                bytes.set(start);
                return bytes;
            };
            await keep("setup", { model: "a600", ntsc: true, rom: null, inserted: 0,
                disks: [{ id: "1234abcd old.adf", name: "old.adf", bytes: disk(args[0]) }] }, "");
            await keep("disk 1234abcd old.adf", disk(args[1]), "")"""
        self.player(sample, list(RED_DISK[:128]), list(GREEN_DISK[:128]))
        self.reload()
        self.expect_screen(GREEN)
        self.assertEqual((self.disks(), self.find("#model").get_property("value")), (["old.adf"], "a600"))

    def test_the_a500_that_everyone_once_began_with_becomes_automatic(self) -> None:
        old = '{ model: "a500", ntsc: false, rom: null, inserted: -1, disks: [] }'
        self.player(f'await player.work; await (await import("/storage.js")).keep("setup", {old}, "")')
        self.reload()
        self.assertEqual([self.find(part).get_property("value") for part in ("#model", "#video")], ["auto", "auto"])

    def test_each_title_gets_its_machine_until_one_is_picked(self) -> None:
        self.drop({"game (NTSC).adf": aga_disk(0)})
        self.expect_message("Chose an A1200, because it uses AGA's registers")
        self.assertEqual((self.hardware(MODEL), self.hardware(NTSC)), (A1200, 1))
        self.drop({"demo.adf": DEMO})
        self.assertEqual((self.hardware(MODEL), self.hardware(NTSC)), (A500, 0))
        self.find('#model [value="a500"]').click()
        self.drop({"game.adf": aga_disk(0)})
        self.reload()
        self.assertEqual((self.hardware(MODEL), self.find("#model").get_property("value")), (A500, "a500"))

    def test_later_evidence_restarts_and_is_remembered(self) -> None:
        self.drop({"late.adf": aga_disk(150)})
        self.expect_message("Starting again on an A1200")
        self.reload()
        self.assertEqual(self.hardware(MODEL), A1200)
        self.expect_message("Chose an A1200, because it uses AGA's registers")

    def test_in_play_it_is_offered(self) -> None:
        self.player("navigator.getGamepads = () => [{ axes: [0, 0], buttons: [{ pressed: true }] }]")
        self.drop({"late.adf": aga_disk(150)})
        self.expect_message("Restart will start this title again on an A1200")
        self.assertEqual(self.hardware(MODEL), A500)
        self.press("Restart")
        self.assertEqual(self.hardware(MODEL), A1200)

    def test_a_title_that_stops_is_explained(self) -> None:
        self.drop({"data.adf": bytes(901120)})
        self.expect_message("data.adf: the disk has no boot block")
        self.drop({"illegal.adf": boot_disk("4AFC")})
        self.expect_message("illegal instruction")

    def test_bad_files_are_named_and_change_nothing(self) -> None:
        archive = zipped({"a.adf": DEMO})
        for name, content, cause in [
            ("empty.adf", b"", "no known format"),
            ("notes.adf", b"Some words.", "a text file"),
            ("short.zip", archive[:-30], "cut short"),
            ("bent.zip", archive[:500] + bytes(9) + archive[509:], "damaged"),
            ("short.adz", gzip.compress(DEMO)[:999], "cut short"),
            ("huge.adz", gzip.compress(bytes(100 << 20), 1), "limit"),
            ("bad.dms", b"DMS!" + bytes(99), "DMS"),
            ("bad.state", b"LORSTATE" + bytes(99), "state"),
        ]:
            with self.subTest(name):
                self.drop({name: content})
                self.assertRegex(self.player("return amiga.message.textContent"), f"^{name}: .*{cause}")
                self.assertEqual(self.disks(), ["demo.adf"])

    def test_names_are_text_and_nothing_is_sent(self) -> None:
        name = "<img src=x onerror=alert(1)>.adf"
        self.server.requests.clear()
        self.drop({name: RED_DISK})
        self.press("Save state 1")
        self.drop({name: b""})
        self.assertEqual(self.disks(), [name])
        count = "return [document, amiga.shadowRoot].map(root => root.querySelectorAll('[onerror]').length)"
        self.assertEqual(self.player(count), [0, 0])
        self.assertLessEqual(set(self.server.requests), {"GET /speaker_worklet.js HTTP/1.1", "GET /icon.svg HTTP/1.1"})


class Build(Case):
    def test_one_script_and_one_element_embed_a_disk_from_another_site(self) -> None:
        other = Server(self.folder, shared=True)
        self.addCleanup(other.close)
        (self.folder / "embedded.adf").write_bytes(RED_DISK)
        (self.folder / "embed.html").write_text(
            f'<!doctype html><link rel="icon" href="data:,"><script src="{other.url}/lorraine.js"></script>'
            '<lorraine-amiga disk="embedded.adf" model="a1200"></lorraine-amiga>'
        )
        self.driver.get(f"{self.server.url}/files/embed.html")
        self.expect_screen(RED)
        self.assertEqual(self.player("return player.machine.get(1)"), 68020)
        self.press("Turn the sound on")
        self.find('[aria-label="Mute"]')

    def test_the_download_is_under_a_megabyte(self) -> None:
        self.assertLess(sum(len(gzip.compress(path.read_bytes())) for path in SITE.iterdir()), 1_000_000)

    def test_wasm_gives_the_native_pictures_sound_and_state(self) -> None:
        (self.folder / "blank.html").write_text('<!doctype html><link rel="icon" href="data:,">')
        self.driver.get(f"{self.server.url}/files/blank.html")
        for name, model, ntsc, fields in [
            ("demo.adf", "a500", False, 400),
            ("aga.adf", "a1200", False, 200),
            ("demo.adf", "a600", True, 250),
        ]:
            with self.subTest(model):
                (self.folder / name).write_bytes((EXAMPLES / name).read_bytes())
                flags = f"--rom builtin --model {model} --frames {fields} --frames-to - --wav sound.wav --save-state end"
                stream = io.BytesIO(self.native(*flags.split(), *["--ntsc"] * ntsc, name))
                pictures = []
                while stream.readline():
                    width, height = map(int, stream.readline().split())
                    stream.readline()
                    pictures.append(hashlib.sha1(stream.read(3 * width * height)).hexdigest())
                with wave.open(str(self.folder / "sound.wav")) as file:
                    sound = file.readframes(file.getnframes())
                run = "const runs = await import('/tests/web/runs.js');"
                run += "return runs.digests(await runs.boot(...args.slice(1)), args[0])"
                wasm = evaluate(self.driver, run, fields, f"/files/{name}", model, ntsc)
                self.assertGreater(len(set(pictures)), 20)
                self.assertEqual(wasm["pictures"], pictures)
                self.assertEqual(wasm["sound"], hashlib.sha1(sound).hexdigest())
                self.assertEqual(wasm["state"], zlib.crc32((self.folder / "end").read_bytes()))


def setUpModule() -> None:
    scratch = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(scratch.cleanup)
    Case.folder = Path(scratch.name)
    Case.server = Server(Case.folder)
    unittest.addModuleCleanup(Case.server.close)
    Case.driver = start_chromium(Case.folder / "downloads")
    unittest.addModuleCleanup(Case.driver.quit)


if __name__ == "__main__":
    unittest.main()
