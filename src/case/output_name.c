#include "case/output_name.h"

#include "base/number.h"
#include "case/case.h"
#include "geometry/section/sharp_section.h"

#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { STEM_SIZE = 100, STEM_KEPT = 40 };

static bool is_utf8(const char *text) {
  json_t *string = json_string(text);
  json_decref(string);
  return string != NULL;
}

// Fowler, Noll and Vo's FNV-1a.
static unsigned hash(const char *text) {
  uint32_t sum = 2166136261U;
  for (; *text != '\0'; text++) sum = (sum ^ (unsigned char)*text) * 16777619U;
  return sum;
}

// A file's name without its folder or extension, in characters that need no quoting. Non-ASCII
// letters are kept if they are valid UTF-8; otherwise a hash keeps the name unique.
static void plain_stem(const char *path, char stem[STEM_SIZE]) {
  const char *slash = strrchr(path, '/'), *name = slash != NULL ? slash + 1 : path;
  (void)snprintf(stem, STEM_SIZE, "%.*s", STEM_SIZE - 1, name);
  char *dot = strrchr(stem, '.');
  if (dot != NULL && dot != stem) *dot = '\0';
  const bool keeps_letters = strlen(name) < STEM_SIZE && is_utf8(name);
  bool lost = false;
  for (char *letter = stem; *letter != '\0'; letter++) {
    const unsigned char byte = (unsigned char)*letter;
    if (byte > 127 ? keeps_letters : isalnum(byte) || strchr("-.", byte) != NULL) continue;
    lost = lost || byte > 127;
    *letter = '_';
  }
  if (!lost) return;
  const size_t kept = strnlen(stem, STEM_KEPT);
  (void)snprintf(stem + kept, STEM_SIZE - kept, "_%08x", hash(name));
}

static void append_text(Case *c, const char *name, const char *label, const char *text) {
  // Options from a case file are left out: the file's name stands for them.
  if (case_origin(c, name).kind < (c->file[0] != '\0' ? FROM_COMMAND_LINE : FROM_FILE)) return;
  const size_t used = strlen(c->output);
  (void)snprintf(c->output + used, sizeof c->output - used, "_%s%.60s", label, text);
}

static void append_number(Case *c, const char *name, const char *label, double value) {
  append_text(c, name, label, path_format("%.10g", value).text);
}

static void append_viscous_options(Case *c) {
  append_text(c, "reynolds", "re", large_number_text(c->reynolds, 10).text);
  append_number(c, "length", "l", c->length);
  if (case_given(c, "length")) {
    append_number(c, "altitude", "h", c->altitude);
    append_number(c, "pressure", "p", c->pressure);
  }
  if (c->turbulence == TURBULENCE_LAMINAR) append_text(c, "turbulence", "", "laminar");
  for (int k = 0; k < c->transition.count; k++)
    append_number(c, "transition", k == 0 ? "tr" : "", c->transition.values[k]);
  append_number(c, "wall_temperature", "tw", c->wall_temperature);
}

static const char *name_source(const Case *c) {
  if (c->file[0] != '\0') return c->file;
  if (c->wing[0] != '\0') return c->wing;
  return c->body[0] != '\0' ? c->body : c->grid;
}

void case_name_output(Case *c) {
  char stem[STEM_SIZE];
  plain_stem(name_source(c), stem);
  const bool plain = c->command == COMMAND_SOLVE;
  (void)snprintf(c->output, sizeof c->output, "runs/%s%s%s", plain ? "" : command_name(c->command),
                 plain ? "" : "_", stem);
  append_number(c, "angle", "", c->angle);
  append_number(c, "fineness", "f", c->fineness);
  if (is_sharp_section(c->body)) append_number(c, "thickness", "t", c->thickness);
  if (c->command != COMMAND_SWEEP) {
    append_number(c, "mach", "m", c->mach);
    append_number(c, "alpha", "a", c->alpha);
    append_number(c, "flap", "f", c->flap);
  } else if (c->machs.count == 1) {
    append_number(c, "mach", "m", c->machs.values[0]);
  }
  append_number(c, "cl", "cl", c->cl);
  append_viscous_options(c);
}
