"""Solves through the pvserver that test_server.py has started, and writes figures to the JSON file given."""

import json
import sys
from pathlib import Path

from paraview import simple as pv

connection = pv.Connect("127.0.0.1")
solution = pv.LaplaceBeltrami(Input=pv.Sphere(), DirichletRegions=["z > 0.3", "1"])
solution.UpdatePipeline()
Path(sys.argv[1]).write_text(json.dumps({
    "remote": connection.IsRemote(),
    "ranks": connection.GetNumberOfDataPartitions(),
    "cells": solution.GetDataInformation().GetNumberOfCells(),
    "energy": solution.FieldData["Energy"].GetRange(),
}))
