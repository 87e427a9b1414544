// A case file, as each command reads it. The shipped cases are the seeds.
#include "case/case.h"
#include "case/finish.h"
#include "case/input.h"
#include "input.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  static Case settings;
  case_init(&settings, (Command)(size % COMMAND_COUNT));
  if (accepted(case_read_file(&settings, input_file(bytes, size))))
    (void)accepted(case_finish(&settings));
  return 0;
}
