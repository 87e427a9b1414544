#include "case/options/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static int min_int(int a, int b) { return a < b ? a : b; }

static bool same(char a, char b) { return tolower((unsigned char)a) == tolower((unsigned char)b); }

// The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
  int cost[SUGGESTION_SIZE][SUGGESTION_SIZE] = {{0}};
  for (int i = 0; i <= a_length; i++) cost[i][0] = i;
  for (int j = 0; j <= b_length; j++) cost[0][j] = j;
  for (int i = 1; i <= a_length; i++) {
    for (int j = 1; j <= b_length; j++) {
      cost[i][j] = min_int(min_int(cost[i - 1][j], cost[i][j - 1]) + 1,
                           cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
        cost[i][j] = min_int(cost[i][j], cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a_length][b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
  const int length = (int)strnlen(suggestion->word, SUGGESTION_SIZE);
  const int candidate_length = (int)strnlen(candidate, SUGGESTION_SIZE);
  if (length >= SUGGESTION_SIZE || candidate_length >= SUGGESTION_SIZE) return;

  const int allowed = 1 + (length >= 5) + (length >= 10);
  int distance = edit_distance(suggestion->word, length, candidate, candidate_length);
  if (distance > allowed) {
    // An abbreviation, or a longer name for the same thing, ranks after any typing error.
    const int shared = min_int(length, candidate_length);
    if (shared < 3 || strncasecmp(suggestion->word, candidate, (size_t)shared) != 0) return;
    distance += allowed;
  }
  if (suggestion->best[0] != '\0' && distance >= suggestion->distance) return;
  (void)snprintf(suggestion->best, sizeof suggestion->best, "%s", candidate);
  suggestion->distance = distance;
}
