"""Uploads houses.csv, chooses p and lambda by cross-validation, and predicts a price.

    python3 examples/fit.py [URL]

Needs only the standard library. Set GROUPLASSO_KEY if the service asks for a key.
"""

import json
import os
import sys
import urllib.error
import urllib.request
from pathlib import Path
from typing import Any

URL = sys.argv[1].rstrip("/") if len(sys.argv) > 1 else "http://localhost:8080"


def call(path: str, body: Any = None) -> Any:
    """GET without a body; POST with one, which is a file's bytes or else goes as JSON."""
    is_file = isinstance(body, bytes)
    headers = {"Content-Type": "application/octet-stream" if is_file else "application/json"}
    if key := os.environ.get("GROUPLASSO_KEY"):
        headers["Authorization"] = f"Bearer {key}"
    data = body if is_file or body is None else json.dumps(body).encode()
    try:
        with urllib.request.urlopen(urllib.request.Request(f"{URL}/api/v1/{path}", data, headers)) as response:
            return json.load(response)
    except urllib.error.HTTPError as error:
        sys.exit(f"{error.code}: {json.load(error)['detail']}")
    except urllib.error.URLError as error:
        sys.exit(f"No answer from {URL}: {error.reason}")


dataset = call("datasets?name=houses", Path(__file__).with_name("houses.csv").read_bytes())

fit = call("fits", {
    "datasetId": dataset["id"],
    "response": "price",
    "groups": [{"name": "garden", "columns": ["garden_area", "garden_sun"]}],
    "p": [1.5, 2, "inf"],
    "standardize": True,
    "crossValidation": {"rule": "one_standard_error"},
})
while fit["status"] in ("queued", "running"):
    fit = call(f"fits/{fit['id']}?wait=30")
if fit["status"] != "succeeded":
    sys.exit(fit["error"] or f"The fit was {fit['status']}.")
for warning in fit["warnings"]:
    print("Warning:", warning, file=sys.stderr)

result = call(f"fits/{fit['id']}/result")
print(f"p = {result['p']}, lambda = {result['lambda']:.3g}, converged: {result['converged']}")
for coefficient in result["coefficients"]:
    print(f"{coefficient['group']:<18}{coefficient['feature']:<22}{coefficient['value']:9.3f}")

house = {
    "district": "centre", "area": 100, "rooms": 3, "age": 10, "heating": "gas", "garden_area": 200, "garden_sun": 4,
    "distance_school": 2, "distance_shop": 2, "distance_station": 5, "door_colour": "green",
}
predictions = call(f"fits/{fit['id']}/predictions", [house])
print(f"Predicted price: {predictions['values'][0][0]:.1f}")
print(f"Plots: {URL}/#fit={fit['id']}")
