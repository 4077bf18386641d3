"""Races rstein against PyVBMC at equal calls: race_pyvbmc.py JOB...

Each job has a `program` density on flat parameters, and comment lines that give true means, as in
`# near quantities.a.mean 0.5`. Errors are root mean squares, in posterior standard deviations.
It needs conda-forge's pyvbmc and pyyaml.
"""
import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from pyvbmc import VBMC

RSTEIN = os.environ.get("RSTEIN", str(Path(__file__).parents[1] / "bin" / "rstein"))
PRIOR = re.compile(r"(\w+)(?:\[1:(\d+)])? ~ (normal|lognormal)\((.*), (.*)\)")


def parameters(job: dict[str, Any]) -> list[tuple[str, str, float, float]]:
    """Returns each one's name, its law, and that law's two arguments."""
    if "model" in job:
        return [(f"{name}[{k + 1}]" if count else name, law, float(first), float(second))
                for name, count, law, first, second in PRIOR.findall(job["model"])
                for k in range(int(count or 1))]
    if job["manifold"]["type"] == "euclidean":
        return [(f"x{k + 1}", "flat", 0, 1) for k in range(job["manifold"]["dimension"])]
    return [(name, "interval", own["from"], own["to"])
            for name, own in job["manifold"]["factors"].items()]


def rival(file: Path, job: dict[str, Any], is_noisy: bool) -> Any:
    """Returns PyVBMC's means. It works on the logs of lognormal parameters."""
    laws, first, second = (np.array(own) for own in list(zip(*parameters(job)))[1:])
    bounded, logged = laws == "interval", laws == "lognormal"
    has_prior = logged | (laws == "normal")
    with subprocess.Popen(job["density"]["command"], cwd=file.parent, text=True, bufsize=1,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program:
        def target(x: Any) -> Any:
            assert program.stdin and program.stdout
            x = np.ravel(x)
            print(*np.where(logged, np.exp(x), x), file=program.stdin)
            log = float(program.stdout.readline().split()[0])
            # PyVBMC refuses a zero density, so it gets a floor.
            log = log if log > -1e6 else -1e3
            log -= np.sum(((x - first) / second)[has_prior] ** 2) / 2
            return (log, 1.0) if is_noisy else log

        middle = np.where(bounded, (first + second) / 2, first)[None]
        reach = np.where(bounded, 0.4 * (second - first), second)[None]
        fit, _ = VBMC(
            target, middle - 0.1 * reach, np.where(bounded, first, -np.inf)[None],
            np.where(bounded, second, np.inf)[None], middle - reach, middle + reach,
            options={"max_fun_evals": job["budget"], "min_fun_evals": job["budget"],
                     "display": "off", "specify_target_noise": is_noisy}).optimize()
    draws = fit.sample(4_000_000)[0]
    return np.where(logged, np.exp(draws), draws).mean(axis=0)


def race(file: Path) -> None:
    text = file.read_text()
    job = yaml.safe_load(text)
    truths = dict(re.findall(r"# near quantities\.(\S+)\.mean (\S+)", text))
    truths.update({job["integrands"][name]: value
                   for name, value in re.findall(r"# truth (\S+) (\S+)", text)})
    start = time.time()
    ours = json.loads(subprocess.check_output(
        [RSTEIN, "summary", str(file), "--allow-external", "--json"]))
    middle = time.time()
    np.random.seed(1)
    theirs = dict(zip((own[0] for own in parameters(job)), rival(file, job, "noise" in text)))
    found = ours["quantities"]
    errors = np.array([
        (np.array([found[name]["mean"]["value"], theirs[name]]) - float(truth))
        / found[name]["sd"]["value"] for name, truth in truths.items()])
    mine, other = np.sqrt((errors ** 2).mean(axis=0))
    print(f"| {file.stem} | {job['budget']} | {mine:.1e} | {other:.1e} | {middle - start:.0f} "
          f"| {time.time() - middle:.0f} |", flush=True)


if __name__ == "__main__":
    print("| Job | Calls | Our error | PyVBMC's | Our seconds | PyVBMC's |\n" + "|---" * 6 + "|")
    for argument in sys.argv[1:]:
        race(Path(argument))
