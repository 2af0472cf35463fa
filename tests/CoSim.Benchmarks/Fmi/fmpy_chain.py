"""The chain of chain.c in FMPy. Arguments: FMU INPUT OUTPUT COUNT STEPS, with value references. Prints the seconds of the loop."""
import shutil
import sys
import time

import fmpy
from fmpy.fmi2 import FMU2Slave

source, target, count, steps = map(int, sys.argv[2:])
folder = fmpy.extract(sys.argv[1])
model = fmpy.read_model_description(folder, validate=False)
links = [
    FMU2Slave(guid=model.guid, unzipDirectory=folder, modelIdentifier=model.coSimulation.modelIdentifier, instanceName="link")
    for _ in range(count)
]
for link in links:
    link.instantiate()
    link.setupExperiment(startTime=0)
    link.enterInitializationMode()
    link.exitInitializationMode()

began = time.perf_counter()
for n in range(steps):
    now = n / 10
    values = [now]
    for link in links:
        link.setReal([source], values)
        link.doStep(now, (n + 1) / 10 - now)
        values = link.getReal([target])
print(time.perf_counter() - began)
shutil.rmtree(folder)
