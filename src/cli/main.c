// The ogive program: reads the command line, starts what the command needs, runs it, and reports
// any error once.
#include "api/commands.h"
#include "api/exact_command.h"
#include "api/launcher.h"
#include "api/runtime.h"
#include "base/error.h"
#include "case/case.h"
#include "case/input.h"
#include "cli/report.h"
#include "cli/usage.h"
#include "formats/cgns/library.h"
#include "io/console.h"
#include "io/interrupt.h"
#include "parallel/agree.h"

#include <hdf5.h>
#include <signal.h>

typedef struct {
  Topic topic; // TOPIC_NONE runs the case
  bool has_command;
  Case c;
} Request;

static int read_request(int count, char **words, Request *request) {
  if (count == 0)
    return FAILURE(ERROR_INPUT, "no command is given; try ogive solve %s, or ogive -help",
                   command_table[COMMAND_SOLVE].example);
  request->topic = usage_topic(count, words, &request->c.command);
  if (request->topic != TOPIC_NONE) return 0;
  Command command = COMMAND_SOLVE;
  TRY(command_find(words[0], &command));
  request->has_command = true;
  case_init(&request->c, command);
  return case_read_arguments(&request->c, count - 1, words + 1);
}

static bool is_serial(const Request *request) {
  return request->topic != TOPIC_NONE || command_table[request->c.command].serial;
}

static int run_request(MPI_Comm comm, Request *request) {
  json_t *summary = NULL;
  int code = 0;
  if (request->topic != TOPIC_NONE)
    usage_print(request->topic, request->c.command);
  else
    code = command_run(comm, &request->c, NULL, &summary);
  if (code == 0 && summary != NULL && is_serial(request))
    code = exact_print(summary, request->c.json);
  json_decref(summary);
  // A serial command's results exist only on standard output, so a failure to write is an error.
  if (code == 0 && is_serial(request) && (fflush(stdout) != 0 || ferror(stdout)))
    return FAILURE(ERROR_SYSTEM, "cannot write to standard output");
  return code;
}

// UCX takes over SIGHUP when it is loaded, so nohup's setting is read before any library starts.
static bool under_nohup;

static void note_nohup(void) {
  struct sigaction action;
  under_nohup = sigaction(SIGHUP, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}
__attribute__((section(".preinit_array"), used)) static void (*before_libraries)(void) = note_nohup;

static int catch_signals(const Request *request) {
  return command_table[request->c.command].checkpoints ? interrupt_catch_signals(under_nohup) : 0;
}

static int run_under_mpi(Request *request, int code) {
  if (code == 0) code = catch_signals(request); // again, since starting MPI may have loaded UCX
  TRY(agree_on_error(MPI_COMM_WORLD, code));    // one node may fail to see the case file
  TRY(runtime_start_petsc(MPI_COMM_WORLD, &request->c.petsc, true));
  return run_request(MPI_COMM_WORLD, request);
}

int main(int argc, char **argv) {
  static Request request;
  (void)signal(SIGXFSZ, SIG_IGN); // a limit on file size then fails the write, as a full disk does
  int code = read_request(argc - 1, argv + 1, &request);
  // MPI is started only for a command that runs in parallel, since a failed start may abort.
  if (!request.has_command || is_serial(&request))
    return launcher_rank_is_first()
               ? report_alone(code != 0 ? code : run_request(MPI_COMM_NULL, &request))
               : 0;
  if (code != 0 && !launcher_is_present()) return report_alone(code);

  if (code == 0) code = catch_signals(&request);
  (void)H5dont_atexit(); // HDF5 crashes there on a file that it has failed to close
  cgns_leave_hdf5_open();
  MPI_Comm reporting = MPI_COMM_NULL;
  if (runtime_start_mpi(true) != 0 || report_begin(&reporting) != 0)
    return report_alone(ERROR_SYSTEM);
  code = report_together(&reporting, run_under_mpi(&request, code));

  const bool prints = is_root(MPI_COMM_WORLD);
  int ending = runtime_end_petsc(); // -log_view is written here
  if (ending == 0) ending = runtime_end_mpi();
  if (code == 0 && ending != 0) return prints ? report_alone(ending) : ending;
  return ending == 0 ? code : report_without_finalizing(code);
}
