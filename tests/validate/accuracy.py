"""Orders of accuracy and Sod's tube, as measured and checked by tests/unit/test_accuracy*.c."""

from harness import BUILD, Report, execute

report, rows = Report(__file__), []
for program in "test_accuracy", "test_accuracy_viscous":
    run = execute([BUILD / "tests" / program], expect=None)
    found = [line.strip("| ").split(" | ") for line in run.output.splitlines() if line[:2] == "| "]
    rows += found
    report.require(f"Figures measured by {program}", len(found), low=1)
    report.require(f"Tests failed in {program}", run.code, 0, 0)
report.table(["figure", "measured"], rows)
report.finish()
