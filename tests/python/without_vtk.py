"""For test_filters.py: runs pickled calls of the package in a plain Python, and pickles all that they give."""

import inspect
import pickle
import sys
import warnings
from pathlib import Path

import subdiviga


def plain(name):
    """The same for a name in camel case and in snake case."""
    return name.replace("_", "").lower()


FUNCTIONS = {plain(name): getattr(subdiviga, name) for name in subdiviga.__all__ if name.islower()}


def run(name, properties):
    """A value that is a tuple is itself a call."""
    function = FUNCTIONS[plain(name)]
    keywords = {plain(keyword): keyword for keyword in inspect.signature(function).parameters}
    keywords["input"] = next(iter(keywords.values()))
    return function(**{keywords[plain(key)]: run(*value) if isinstance(value, tuple) else value
                       for key, value in properties.items()})


def attributes(result, time):
    if isinstance(result, dict):
        return {method: attributes(study, time) for method, study in result.items()}
    if isinstance(result, subdiviga.Evolution):
        result = result.at(time)
    names = [name for name in dir(result) if name[0] != "_" and name not in ("surface", "cage", "space", "triangles")]
    found = {plain(name): getattr(result, name) for name in names if not callable(getattr(result, name))}
    if "output" in found:
        shown = attributes(found.pop("output"), time)
        found = shown | found | {"notes": found["notes"] + shown["notes"]}
    return found


if __name__ == "__main__":
    warnings.simplefilter("ignore", subdiviga.SubdivWarning)
    exchange = Path(sys.argv[1])
    calls, time = pickle.loads(exchange.read_bytes())
    results = [attributes(run(*call), time) for call in calls]
    assert "vtk" not in Path("/proc/self/maps").read_text().lower()
    exchange.write_bytes(pickle.dumps(results))
