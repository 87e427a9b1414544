// "Did you mean": the nearest of some candidates to a word that matched none.
#ifndef OGIVE_CASE_OPTIONS_SUGGEST_H
#define OGIVE_CASE_OPTIONS_SUGGEST_H

enum { SUGGESTION_SIZE = 64 };

// Start from {.word = ...}, then offer each candidate.
typedef struct {
  const char *word;
  char best[SUGGESTION_SIZE]; // empty until a candidate comes near enough
  int distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *candidate);

#endif
