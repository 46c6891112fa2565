"""Pulls a lot's results from Waferline into a table, with the standard library only.

    python3 lot_results.py PROJECT LOT [--parameter ft_peak] > results.csv

It reaches the server at WAFERLINE_URL, as WAFERLINE_TOKEN. Values are in SI units.
"""

import argparse
import csv
import json
import os
import sys
import urllib.error
import urllib.request

COLUMNS = ["lot", "wafer", "x", "y", "device", "setup", "parameter", "value", "unit", "flags"]

QUERY = """
query ($project: String!, $filter: ResultFilter, $first: Int!, $after: String) {
  project(slug: $project) {
    summary { uploads pendingTasks }
    results(filter: $filter, first: $first, after: $after) {
      nodes { lot wafer x y device setup parameter value unit flags { code } }
      pageInfo { hasNextPage endCursor }
    }
  }
}
"""


def ask(query, **variables):
    request = urllib.request.Request(
        os.environ.get("WAFERLINE_URL", "http://127.0.0.1:4280").rstrip("/") + "/graphql",
        json.dumps({"query": query, "variables": variables}).encode(),
        {"Authorization": "Bearer " + os.environ.get("WAFERLINE_TOKEN", ""), "Content-Type": "application/json"},
    )
    try:
        with urllib.request.urlopen(request, timeout=120) as response:
            answer = json.load(response)
    except urllib.error.HTTPError as error:
        raise RuntimeError(f"HTTP {error.code}: {error.read().decode(errors='replace')}") from None
    if "errors" in answer:
        raise RuntimeError(answer["errors"][0]["message"])
    return answer["data"]


def lot_results(project, lot, parameter=None, page_size=5000):
    """Gives a dict for each result, those of excluded dies too."""
    rows, after, uploads = [], None, None
    wanted = {"lot": lot, "parameter": parameter}
    while True:
        answer = ask(QUERY, project=project, filter=wanted, first=page_size, after=after)["project"]
        summary, page = answer["summary"], answer["results"]
        # Pages from before and after a recomputation would repeat or miss results.
        if summary["pendingTasks"] or uploads not in (None, summary["uploads"]):
            raise RuntimeError(f"{project} is being analysed; try again when that has ended")
        uploads = summary["uploads"]
        rows += [{**row, "flags": ";".join(flag["code"] for flag in row["flags"])} for row in page["nodes"]]
        if not page["pageInfo"]["hasNextPage"]:
            return rows
        after = page["pageInfo"]["endCursor"]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Writes a lot's results as CSV.")
    parser.add_argument("project")
    parser.add_argument("lot")
    parser.add_argument("--parameter")
    parser.add_argument("--page-size", type=int, default=5000)
    try:
        table = lot_results(**vars(parser.parse_args()))
    except (RuntimeError, OSError) as error:
        sys.exit(str(error))
    if not table:
        sys.exit("No result matches; check the names of the lot and the parameter")
    writer = csv.DictWriter(sys.stdout, COLUMNS, lineterminator="\n")
    writer.writeheader()
    writer.writerows(table)
