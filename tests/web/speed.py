#!/usr/bin/python3
"""Times the wasm build in headless Chromium, by the processor time of the page's thread. Run `make web-site` first."""

import argparse
from pathlib import Path
from urllib.parse import quote

from browser import Server, evaluate, start_chromium

CPU, FAST_RAM = 1, 6  # of lor_property


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("disk", type=Path)
    parser.add_argument("--model", default="a500")
    parser.add_argument("--cpu", type=int, help="an accelerator, which brings 8M of fast RAM")
    parser.add_argument("--frames", type=int, default=6000)
    options = parser.parse_args()
    server, driver = Server(options.disk.resolve().parent), start_chromium(Path.cwd())

    def thread_seconds() -> float:
        metrics = driver.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
        return next(float(metric["value"]) for metric in metrics if metric["name"] == "ThreadTime")

    try:
        driver.get(f"{server.url}/files/")
        driver.execute_cdp_cmd("Performance.enable", {})
        boot = "window.runs = await import('/tests/web/runs.js'); window.machine = await runs.boot(...args, false)"
        evaluate(driver, boot, f"/files/{quote(options.disk.name)}", options.model)
        if options.cpu:
            evaluate(driver, f"machine.set({CPU}, {options.cpu}); machine.set({FAST_RAM}, 8 << 20)")
        start = thread_seconds()
        seconds = evaluate(driver, "return runs.run(machine, args[0])", options.frames)
        print(f"{seconds / (thread_seconds() - start):.1f} times real time")
    finally:
        driver.quit()
        server.close()


if __name__ == "__main__":
    main()
