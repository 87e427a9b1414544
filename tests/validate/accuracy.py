"""Orders of accuracy and Sod's tube, as measured and checked by tests/unit/test_accuracy.c."""

from harness import BUILD, Report, execute

report = Report("accuracy")
lines = execute([BUILD / "tests" / "test_accuracy"]).output.splitlines()
report.table(["figure", "measured"],
             [line.strip("| ").split(" | ") for line in lines if line.startswith("| ")])
report.finish()
