"""The feeder in the time domain, and a polar chart of guidance."""

import tempfile

import stability_wb as swb
from scripts.benchmarks.timing import cpu_seconds, heading, show
from stability_wb.analyses.direct_assessment.inputs import SimulationInputs
from stability_wb.analyses.direct_assessment.simulation import simulation
from stability_wb.analyses.guidance.polar_charts import GuidanceInputs, guidance
from stability_wb.common.exhibits import Chart
from stability_wb.examples import write_example
from stability_wb.report.figures import chart_png, chart_svg


def main() -> None:
    heading("CPU time for the feeder in full load")
    with tempfile.TemporaryDirectory() as scratch:
        project = swb.load_project(write_example("feeder", scratch))
        loaded = project.load(project.conditions[0])

        def polar_chart() -> Chart:
            advice = guidance(loaded, project, GuidanceInputs(wave_heights=(6,), wave_periods=(9,)))
            return next(each for each in advice.exhibits if isinstance(each, Chart))

        seconds = cpu_seconds(lambda: chart_svg(polar_chart()))
        show("A polar chart of MSC.1/Circ.1228, worked out and drawn as SVG", seconds, "s", 0.1)
        show("The same as a PNG of 200 dpi", cpu_seconds(lambda: chart_png(polar_chart())), "s")
        inputs = SimulationInputs(
            seas="irregular", wave_heights=(9,), wave_periods=(7.5,), waves_from="ahead", hours=15
        )
        seconds = cpu_seconds(lambda: simulation(loaded, project, inputs), repeats=1)
        show("15 hours in a head sea of Hs 9 m, Tz 7.5 s", seconds, "s", 60)


if __name__ == "__main__":
    main()
