"""Runs scripts of validate/ or bench/, for `make validate` and `make bench`.

    run_topics.py FOLDER SCRIPTS_AT_ONCE TOPIC...

Each script's output is printed whole when it ends, and kept in build/figures/FOLDER/TOPIC.log.
"""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from harness import BUILD, ROOT, markdown


def run_topic(folder: str, topic: str) -> tuple[str, int, str]:
    log = BUILD / "figures" / folder / f"{topic}.log"
    log.parent.mkdir(parents=True, exist_ok=True)
    began = time.monotonic()
    with log.open("w") as output:
        code = subprocess.call([sys.executable, ROOT / "tests" / folder / f"{topic}.py"], cwd=ROOT,
                               stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.STDOUT)
    print(log.read_text(), end="", flush=True)
    return topic, round(time.monotonic() - began), "FAILED" if code else "passed"


def main(folder: str, at_once: str, *topics: str) -> bool:
    with ThreadPoolExecutor(int(at_once)) as pool:
        rows = list(pool.map(lambda topic: run_topic(folder, topic), topics))
    print(markdown(["topic", "seconds", "result"], rows))
    return any(result != "passed" for *_, result in rows)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
