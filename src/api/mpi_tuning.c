#define _GNU_SOURCE // dladdr, environ
#include "api/mpi_tuning.h"

#include "api/launcher.h"
#include "base/path.h"

#include <ctype.h>
#include <dlfcn.h>
#include <mpi.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// What the site and the user have set for Open MPI, in its parameter files and the environment.
// Open MPI's own way to ask, MPI_T, loads every component, which is the delay to be avoided.
typedef struct {
  char text[16384]; // "name=value" lines, each after a newline
  bool known;       // every place that can set a parameter has been read
} McaSettings;

// Whether any parameter whose name has this prefix is set.
static bool mca_sets(const McaSettings *settings, const char *prefix) {
  return strstr(settings->text, path_format("\n%s", prefix).text) != NULL;
}

static void add_line(McaSettings *settings, const char *line) {
  size_t used = strlen(settings->text);
  if (used + strlen(line) + 2 > sizeof settings->text) {
    settings->known = false;
    return;
  }
  settings->text[used++] = '\n';
  for (; *line != '\0' && *line != '#'; line++)
    if (!isspace((unsigned char)*line) && *line != '"' && *line != '\'')
      settings->text[used++] = *line;
  if (settings->text[used - 1] == '\n') used--;
  settings->text[used] = '\0';
}

static bool add_file(McaSettings *settings, const char *path) {
  FILE *stream = fopen(path, "re");
  if (stream == NULL) return false;
  char line[PATH_SIZE];
  while (fgets(line, sizeof line, stream) != NULL) {
    // The other form of a line, "--mca name value", is rare, so it simply turns the tuning off.
    if (line[strspn(line, " \t")] == '-') settings->known = false;
    add_line(settings, line);
  }
  if (ferror(stream)) settings->known = false;
  (void)fclose(stream);
  return true;
}

static bool add_site(McaSettings *settings, const char *folder) {
  (void)add_file(settings, path_format("%s/openmpi-mca-params-override.conf", folder).text);
  return add_file(settings, path_format("%s/openmpi-mca-params.conf", folder).text);
}

// Every installation has this file. If it is not found, the site's settings are unknown.
static bool add_site_files(McaSettings *settings) {
  if (getenv("OPAL_SYSCONFDIR") != NULL) return add_site(settings, getenv("OPAL_SYSCONFDIR"));
  Dl_info library;
  if (dladdr(dlsym(RTLD_DEFAULT, "ompi_mpi_init"), &library) == 0) return false;
  const Path folder = path_parent(library.dli_fname);
  if (add_site(settings, path_format("%s/../etc", folder.text).text)) return true;
  const bool of_the_system =
      strncmp(folder.text, "/lib", 4) == 0 || strncmp(folder.text, "/usr/lib", 8) == 0;
  return of_the_system && getenv("OPAL_PREFIX") == NULL && add_site(settings, "/etc/openmpi");
}

static void mca_settings_read(McaSettings *settings) {
  static const char prefix[] = "OMPI_MCA_";
  settings->text[0] = '\0';
  settings->known = true;
  for (char **entry = environ; *entry != NULL; entry++)
    if (strncmp(*entry, prefix, strlen(prefix)) == 0 && strlen(*entry) < PATH_SIZE / 8)
      add_line(settings, *entry + strlen(prefix));
  if (getenv("HOME") != NULL)
    (void)add_file(settings, path_format("%s/.openmpi/mca-params.conf", getenv("HOME")).text);
  // These name further files, as mpirun's --tune and --am do.
  static const char *const redirections[] = {"mca_base_param_file", "mca_param_files",
                                             "mca_base_override_param_file", "mca_base_envar_file",
                                             NULL};
  if (!add_site_files(settings)) settings->known = false;
  for (const char *const *name = redirections; *name != NULL; name++)
    if (mca_sets(settings, *name)) settings->known = false;
}

// Whether a framework may use this component: the settings neither list the components to use, nor
// exclude this one.
static bool mca_allows(const McaSettings *settings, const char *framework, const char *component) {
  const Path key = path_format("\n%s=", framework), listed = path_format(",%s,", component);
  for (const char *at = strstr(settings->text, key.text); at != NULL; at = strstr(at, key.text)) {
    at += strlen(key.text);
    const int length = (int)strcspn(at, "\n");
    if (length == 0) continue;
    if (*at != '^' || strstr(path_format(",%.*s,", length - 1, at + 1).text, listed.text) != NULL)
      return false;
  }
  return true;
}

// If this fails, starting is only slower.
static void set(const char *name, const char *value) {
  (void)setenv(path_format("OMPI_MCA_%s", name).text, value, 0);
}

static void set_if_unset(const McaSettings *site, const char *name, const char *value) {
  if (!mca_sets(site, path_format("%s=", name).text)) set(name, value);
}

// Open MPI spends a quarter of a second looking for networks, which is longer than many solves
// take. Ranks on one node need none.
static void choose_transport(const McaSettings *site, bool alone) {
  const bool shares_memory = mca_allows(site, "btl", "vader") && mca_allows(site, "btl", "sm");
  const bool has_btl = mca_allows(site, "btl", "self") && (alone || shares_memory);
  // A list of transports to use, or a setting of one's priority, is a choice already made.
  if (has_btl && mca_allows(site, "pml", "ob1") && !mca_sets(site, "pml_") &&
      mca_allows(site, "mtl", "")) {
    set("pml", "ob1");
    if (alone) set("btl", "self");
  }
  // Above 4 kB, Open MPI would use a handshake and a system call, which triples the cost of a halo
  // exchange.
  if (mca_sets(site, "btl_vader_eager_limit") || mca_sets(site, "btl_vader_max_send_size")) return;
  set("btl_vader_eager_limit", "65536");
  set("btl_vader_max_send_size", "65536");
}

static void start_alone(const McaSettings *site) {
  if (!mca_sets(site, "ess")) {
    set("ess_singleton_isolated", "1"); // no daemon
    // Isolated processes would all share one scratch folder, and remove it under one another.
    set_if_unset(site, "orte_create_session_dirs", "0");
  }
  (void)setenv("HWLOC_COMPONENTS", "-gl,-opencl,-cuda,-nvml,-rsmi,-levelzero,-pci,-linuxio", 0);
}

void mpi_tune(void) {
#ifdef OPEN_MPI
  const bool is_open_mpi = true;
#else
  const bool is_open_mpi = false;
#endif
  if (!is_open_mpi) return;
  const bool alone = !launcher_is_present();
  McaSettings site;
  mca_settings_read(&site);
  if (!site.known) return;
  if (launcher_is_local()) choose_transport(&site, alone);
  if (alone) start_alone(&site);
  // HDF5 has no use for shared file pointers, whose lock files and semaphores outlive a kill.
  set_if_unset(&site, "sharedfp", "^lockedfile,sm");
}
