// Errors travel as return codes, and the message of the latest is kept here until it is reported.
// The codes are the program's exit codes, and pass unchanged through PetscCall.
#ifndef OGIVE_BASE_ERROR_H
#define OGIVE_BASE_ERROR_H

typedef enum { ERROR_SYSTEM = 1, ERROR_INPUT = 2, ERROR_DIVERGED = 4 } ErrorKind;

enum { ERROR_MESSAGE_SIZE = 2048 };

void error_record(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *error_message(void);

// Usage: return FAILURE(ERROR_INPUT, "%s, line %d: what is wrong; the remedy", ...);
#define FAILURE(kind, ...) (error_record(__VA_ARGS__), (int)(kind))

#define TRY(call)                                                                                  \
  do {                                                                                             \
    const int try_code = (call);                                                                   \
    if (try_code != 0) return try_code;                                                            \
  } while (0)

#endif
