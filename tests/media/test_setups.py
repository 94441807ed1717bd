"""RP9 packages and the configurations of UAE and FS-UAE give their disks and their machine."""

import json
import unittest
from typing import Any

from hard_disks import volume
from makers import DD_SIZE, adf, kickstart
from product import ProductCase, zipped

ONE, TWO, THREE = (adf(seed)[:3000].ljust(DD_SIZE, b"\0") for seed in range(3))


class SetupCase(ProductCase):
    def facts(self, file: str) -> dict[str, Any]:
        facts: dict[str, Any] = json.loads(self.lorraine("info", "--json", file)[0])
        return facts

    def labels(self, file: str) -> list[str]:
        return [item["label"] for item in self.items(file)]

    def run_briefly(self, *arguments: str) -> str:
        return self.lorraine("--headless", "--frames", "1", *arguments)[1]


class Uae(SetupCase):
    def setUp(self) -> None:
        super().setUp()
        self.write("Floppies/Été 1.adf", ONE)
        self.write("Floppies/more.zip", zipped({"two.adf": TWO, "three.adf": THREE}))
        self.write("Hard Drives/work, old.hdf", volume(6400))
        self.write("Kickstarts/kick.rom", kickstart(37, 175, 512 << 10))

    def configure(self, *lines: str, encoding: str = "utf-8") -> str:
        self.write("Configurations/game", "\r\n".join(lines).encode(encoding))
        return "Configurations/game"

    def test_a_configuration_from_windows(self) -> None:
        lines = [
            "; a comment",
            "config_description=Été",
            "kickstart_rom_file=.\\Kickstarts\\KICK.ROM",
            "diskimage0=C:\\Amiga\\Floppies\\Été 1.adf",
            "diskimage1=$(FILE_PATH)\\more.zip\\three.adf",
            "floppy1=Floppies\\more.zip\\two.adf",
            "floppy0=C:\\Amiga\\Floppies\\Été 1.adf",
            "floppy2=",
            "floppy2type=-1",
            "chipset=ecs_agnus",
            "chipmem_size=2",
            "bogomem_size=0",
            "fastmem_size=4",
            "cpu_model=68010",
            "ntsc=true",
            "z3mem_size=0",
            "gfx_width=720",
        ]
        for encoding in "cp1252", "utf-8-sig", "utf-16":
            file = self.configure(*lines, encoding=encoding)
            self.assertEqual(self.labels(file), ["Été 1.adf", "two.adf", "three.adf"])
        self.assertEqual(self.facts(file)["passed_over"], ["config_description", "gfx_width"])
        self.assertIn("--drives=2", self.facts(file)["options"])
        messages = self.run_briefly(file)
        self.assertIn("A500, NTSC, 68010, ECS Agnus, OCS Denise, 1M chip, 4M fast; ROM: Kickstart 2.04", messages)
        self.assertIn("passed over: config_description, gfx_width", messages)

    def test_fs_uae(self) -> None:
        lines = ["[fs-uae]", "Amiga-Model = A1200/020", "fast_memory = 8192", "uae_ntsc = 1", "floppy_image_0 = more.zip"]
        file = self.configure(*lines, "floppy_drive_0 = $BASE/Floppies/Été 1.adf", "hard_drive_0 = work, old.hdf")
        self.assertEqual(self.labels(file), ["Été 1.adf", "three.adf", "two.adf", "work, old.hdf"])
        self.assertIn("A1200, NTSC, 68020, AGA, 2M chip, 8M fast", self.run_briefly(file, "--rom", "builtin"))

    def test_accelerated_machines(self) -> None:
        machines = {
            "chipset_compatible=A4000 chipset=aga cpu_model=68060 fpu_model=68060 fastmem_size=0 a3000mem_size=16 "
            "z3mem_size=256 cpu_frequency=66000000": "A4000, PAL, 68060 at 66 MHz, AGA, 2M chip, 16M fast, 256M Zorro",
            "chipset=aga cpu_type=68020/68881 z3mem_size=32 mbresmem_size=16 cpu_speed=max":
                "A1200, PAL, 68030 and 68881 at 200 MHz, AGA, 2M chip, 64M Zorro",
            "chipset=ocs cpu_model=68000 cpu_speed=max": "A500, PAL, 68000, OCS",
            "amiga_model=A3000": "A3000, PAL, 68030 and 68882 at 25 MHz, ECS, 2M chip, 8M fast",
            "amiga_model=A4000/040 cpu=68LC040 zorro_iii_memory=131072": "68040 with no FPU at 25 MHz, .*128M Zorro",
            "amiga_model=A1200 accelerator=blizzard-1260 accelerator_memory=32M": "68060 at 50 MHz, .*32M Zorro",
        }
        for lines, machine in machines.items():
            self.assertRegex(self.run_briefly(self.configure(*lines.split()), "--rom", "builtin"), machine)

    def test_flags_come_first_and_another_model_has_its_own_memory(self) -> None:
        file = self.configure("chipset=aga", "chipmem_size=4", "fastmem_size=8", "ntsc=true")
        self.assertEqual(self.facts(file)["kind"], "machine")
        self.assertIn("A1200, PAL, 68020, AGA, 2M chip, 1M fast", self.run_briefly(file, "--fast", "1M", "--pal"))
        messages = self.run_briefly(file, "--model", "a500")
        self.assertIn("A500, NTSC, 68000, OCS, 512K chip, 512K slow;", messages)
        self.assertIn("fastmem_size=8 (overridden)", messages)

    def test_what_cannot_be_had_is_a_warning_and_the_nearest_is_taken(self) -> None:
        lacks = ["chipmem_size=16", "gfxcard_size=4", "ntsc=perhaps", "kickstart_rom_file=none.rom", "diskimage3=gone.adf"]
        messages = self.run_briefly(self.configure("chipset=aga", *lacks), "--quiet")
        for setting in lacks:
            self.assertIn(f"{setting} is passed over: ", messages)
        self.assertIn("--chip=2M", self.facts("Configurations/game")["options"])

    def test_a_hard_disk_is_attached_once_to_a_model_that_can_take_it(self) -> None:
        drive = 'ro,DH0:"Hard Drives\\work, old.hdf",32,1,2,512,0,,uae'
        facts = self.facts(self.configure("quickstart=A500,1", f"hardfile2={drive}", f"uaehf0=hdf,{drive}"))
        self.assertEqual(facts["options"], ["--model=a600"])
        self.assertEqual([item["because"] for item in facts["items"]], ["the configuration has it read-only"])

    def test_a_missing_disk_for_a_drive_is_an_error(self) -> None:
        message = self.lorraine("info", self.configure("floppy0=gone.adf"), status=1)[1]
        self.assertIn("game: floppy0=gone.adf: there is no such file", message)

    def test_one_that_names_itself(self) -> None:
        self.assertIn("limit of 4", self.lorraine("info", self.configure("floppy0=game"), status=1)[1])

    def test_a_playlist_may_have_an_equals_sign(self) -> None:
        self.write("Configurations/e=mc2.adf", ONE)
        self.assertEqual(self.facts(self.configure("e=mc2.adf"))["kind"], "playlist")


def manifest(configuration: str, media: str) -> str:
    return f"""<?xml version="1.0" encoding="UTF-8"?>
        <rp9 xmlns="http://www.retroplatform.com"><application>
            <description><title>Game</title></description>
            <configuration>{configuration}</configuration><media>{media}</media>
        </application></rp9>"""


class Rp9(SetupCase):
    DISKS = {"a.adf": ONE, "b & c.adf": TWO, "d.adf": THREE}

    def package(self, text: str, encoding: str = "utf-8", **more: bytes) -> str:
        self.write("game.rp9", zipped(self.DISKS | more | {"rp9-manifest.xml": text.encode(encoding)}))
        return "game.rp9"

    def test_the_machine_and_the_order_of_the_disks(self) -> None:
        machine = """<system>a-500plus</system><ram type="chip">2097152</ram><video>NTSC</video>
            <peripheral type="dd" unit="1">floppy</peripheral><compatibility>turbo-floppy</compatibility>"""
        media = '<floppy priority="10">a.adf</floppy><floppy priority="2">\n B &amp; C.adf\n</floppy>'
        for encoding in "utf-8", "utf-16":
            file = self.package(manifest(machine, media), encoding)
            self.assertEqual(self.labels(file), ["b & c.adf", "a.adf", "d.adf"])
        self.assertEqual(self.facts(file)["options"], ["--model=a500plus", "--chip=2M", "--ntsc", "--drives=2"])
        self.assertRegex(self.run_briefly(file), r"(?s)<compatibility>turbo-floppy.*A500 Plus, NTSC, 68000, ECS, 2M chip")

    def test_a_hard_disk_and_floppies_together(self) -> None:
        file = self.package(manifest("", "<harddrive>work</harddrive><floppy>d.adf</floppy>"), work=volume(6400))
        self.assertEqual(self.labels(file), ["d.adf", "work", "a.adf", "b & c.adf"])

    def test_what_the_package_lacks_is_named(self) -> None:
        file = self.package(manifest('<boot type="hdf">135</boot>', "<floppy>e.adf</floppy><cd>f.iso</cd>"))
        settings = sorted(line.partition(":")[0] for line in self.facts(file)["passed_over"])
        self.assertEqual(settings, ["<boot hdf>135", "<cd>f.iso", "<floppy>e.adf"])

    def test_the_disks_outlive_a_damaged_manifest(self) -> None:
        file = self.package(manifest("<system>", ""))
        self.assertEqual(self.labels(file), list(self.DISKS))
        self.assertIn("the manifest from line 4 on is passed over", self.run_briefly(file))

    def test_an_unpacked_one(self) -> None:
        self.write("a.adf", ONE)
        self.write("m.xml", manifest("<system>a-600</system>", "<floppy>a.adf</floppy>").encode())
        self.assertEqual((self.labels("m.xml"), self.facts("m.xml")["options"]), (["a.adf"], ["--model=a600"]))


if __name__ == "__main__":
    unittest.main()
