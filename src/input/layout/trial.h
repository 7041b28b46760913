/* Reads the start of a table again, with other options, to see whether they would help. */
#ifndef CHULL_INPUT_LAYOUT_TRIAL_H
#define CHULL_INPUT_LAYOUT_TRIAL_H

#include "input/layout/hints.h"
#include "input/layout/judge.h"

/* The table as some options would have it read. */
typedef struct {
    const Evidence *evidence;
    ReadOptions options;
    Sample sample;
    Layout layout;
    Notices doubts;
    bool is_guessed;
    Failure failure; /* of the guess or of the audit; its line is 0 if there is none */
} Trial;

/* A line that a message is about. */
typedef struct {
    uint64_t number;
    Text text;
} NumberedLine;

void trial_run(Trial *trial, const Evidence *evidence, const ReadOptions *options);
void trial_free(Trial *trial);

/* A line that is not read at all counts as valid. */
Verdict trial_verdict(const Trial *trial, NumberedLine line);

/* Whether the line is valid, and nothing about it or above it is wrong. */
bool trial_settles(const Trial *trial, NumberedLine line);

#endif
